package io.itinera.model.people;

import io.itinera.numerics.SpectralRadius;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Age groups and who meets whom. The contact matrix is divided by its spectral radius, so that a
 * transmission rate means the same with age groups as without.
 */
public final class Ages implements Serializable {
  private static final long serialVersionUID = 1;

  public static final Ages NONE = new Ages(List.of(""), new double[][] {{1}});

  private final List<String> names;
  private final double[][] weights;
  private final double[] activity;

  /**
   * A row of {@code contacts} has a person's daily contacts with each group. Its radius is above 0.
   */
  public Ages(List<String> names, double[][] contacts) {
    this.names = List.copyOf(names);
    double radius = radius(contacts);
    weights =
        Arrays.stream(contacts)
            .map(row -> Arrays.stream(row).map(value -> value / radius).toArray())
            .toArray(double[][]::new);
    activity = Arrays.stream(weights).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
  }

  /** Without contacts with or by the groups that have no people, which would distort the radius. */
  Ages among(IntPredicate inhabited) {
    if (IntStream.range(0, size()).allMatch(inhabited)) {
      return this;
    }
    double[][] contacts = new double[size()][size()];
    for (int own = 0; own < size(); own++) {
      for (int other = 0; other < size(); other++) {
        contacts[own][other] =
            inhabited.test(own) && inhabited.test(other) ? weights[own][other] : 0;
      }
    }
    return radius(contacts) > 0 ? new Ages(names, contacts) : this;
  }

  public static double radius(double[][] contacts) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(contacts);
    return SpectralRadius.exactly(contacts.length, matrix::operate);
  }

  public List<String> names() {
    return names;
  }

  public int size() {
    return names.size();
  }

  /** Contacts that a person makes with a group, per unit of transmission rate. */
  public double weight(int own, int other) {
    return weights[own][other];
  }

  /** The sum of a group's weights. */
  public double activity(int age) {
    return activity[age];
  }

  /** Turns a uniform number into the group of the person met. */
  public int pickContact(int own, double uniform) {
    double left = uniform * activity[own];
    int other = 0;
    while (other < activity.length - 1 && left >= weights[own][other]) {
      left -= weights[own][other++];
    }
    return other;
  }
}
