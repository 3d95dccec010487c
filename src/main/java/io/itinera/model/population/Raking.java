package io.itinera.model.population;

import io.itinera.numerics.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Fits numbers of households to the people of each age, with the least change by relative entropy
 * (raking; Deville and Sarndal 1992). A composition's weight is multiplied by exp(x_a) for each
 * member of age a, and x is found by Newton's method on the convex dual.
 */
final class Raking {
  private static final int MOST_STEPS = 40;

  /** Keeps x finite where the totals cannot be met. As a share of the people. */
  private static final double RIDGE = 1e-9;

  private final List<Mixture> parts;
  private final double @Nullable [] totals;
  private final int[] people;
  private final double ridge;

  /** The numbers of households, and the value of the dual, at some x. */
  private record Point(List<Mixture> parts, double dual) {}

  private Raking(List<Mixture> parts, double @Nullable [] totals, int[] people) {
    this.parts = parts;
    this.totals = totals;
    this.people = people;
    ridge = RIDGE * Arrays.stream(people).sum();
  }

  /** Each part is also held to its total. Stops when every age is within so many people. */
  static List<Mixture> fit(List<Mixture> parts, double[] totals, int[] people, double tolerance) {
    return new Raking(parts, totals, people).solve(tolerance);
  }

  /** The number of households is free. */
  static Mixture fit(Mixture mixture, int[] people, double tolerance) {
    return new Raking(List.of(mixture), null, people).solve(tolerance).get(0);
  }

  private List<Mixture> solve(double tolerance) {
    double[] x = new double[people.length];
    Point point = at(x);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] lacking = new double[x.length];
      double[][] hessian = new double[x.length][x.length];
      for (int age = 0; age < x.length; age++) {
        lacking[age] = people[age] - ridge * x[age];
        hessian[age][age] = ridge;
      }
      point.parts().forEach(part -> differentiate(part, lacking, hessian));
      Cholesky factor = new Cholesky(hessian);
      if (factor.failedAt() >= 0
          || Arrays.stream(lacking).allMatch(gap -> Math.abs(gap) <= tolerance)) {
        break;
      }
      Point next = descend(x, factor.solve(lacking), point);
      if (next == null) {
        break;
      }
      point = next;
    }
    return point.parts();
  }

  /** Moves x along a direction as far as lowers the dual. Null if nothing does. */
  private @Nullable Point descend(double[] x, double[] direction, Point from) {
    double length = Math.min(1, 3 / Arrays.stream(direction).map(Math::abs).max().orElseThrow());
    for (int halving = 0; halving < 12; halving++, length /= 2) {
      double[] moved = x.clone();
      for (int age = 0; age < x.length; age++) {
        moved[age] += length * direction[age];
      }
      Point point = at(moved);
      if (point.dual() < from.dual()) {
        System.arraycopy(moved, 0, x, 0, x.length);
        return point;
      }
    }
    return null;
  }

  private Point at(double[] x) {
    double dual = 0;
    for (int age = 0; age < x.length; age++) {
      dual += x[age] * (ridge * x[age] / 2 - people[age]);
    }
    List<Mixture> tilted = new ArrayList<>();
    for (Mixture part : parts) {
      double[] numbers = new double[part.length()];
      double greatest = Double.NEGATIVE_INFINITY;
      for (int one = 0; one < numbers.length; one++) {
        Composition composition = part.compositions()[one];
        for (int member = 0; member < composition.size(); member++) {
          numbers[one] += x[composition.age(member)];
        }
        greatest = Math.max(greatest, numbers[one]);
      }
      double sum = 0;
      for (int one = 0; one < numbers.length; one++) {
        numbers[one] = part.weights()[one] * FastMath.exp(numbers[one] - greatest);
        sum += numbers[one];
      }
      double total = totals == null ? sum * FastMath.exp(greatest) : totals[tilted.size()];
      dual += totals == null ? total : total * (FastMath.log(sum) + greatest);
      for (int one = 0; one < numbers.length; one++) {
        numbers[one] *= total / sum;
      }
      tilted.add(new Mixture(part.compositions(), numbers));
    }
    return new Point(tilted, dual);
  }

  /** Takes a part's people from those lacking, and adds to the Hessian's lower triangle. */
  private void differentiate(Mixture part, double[] lacking, double[][] hessian) {
    double[] housed = new double[lacking.length];
    // A composition's ages, and its members of each.
    int[] ages = new int[lacking.length];
    int[] members = new int[lacking.length];
    double total = 0;
    for (int one = 0; one < part.length(); one++) {
      Composition composition = part.compositions()[one];
      double number = part.weights()[one];
      total += number;
      int kinds = 0;
      for (int member = 0; member < composition.size(); member++) {
        if (kinds == 0 || ages[kinds - 1] != composition.age(member)) {
          ages[kinds] = composition.age(member);
          members[kinds++] = 0;
        }
        members[kinds - 1]++;
      }
      for (int kind = 0; kind < kinds; kind++) {
        housed[ages[kind]] += number * members[kind];
        for (int other = 0; other <= kind; other++) {
          hessian[ages[kind]][ages[other]] += number * members[kind] * members[other];
        }
      }
    }
    for (int age = 0; age < lacking.length; age++) {
      lacking[age] -= housed[age];
      for (int other = 0; totals != null && other <= age; other++) {
        hessian[age][other] -= housed[age] * housed[other] / total;
      }
    }
  }
}
