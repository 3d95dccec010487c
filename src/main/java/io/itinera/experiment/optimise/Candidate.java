package io.itinera.experiment.optimise;

import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/** A policy that the search has tried, with its runs so far. */
public final class Candidate {
  private final int number;
  private final int round;
  private final List<String> values;
  private final ScoreSheet scores = new ScoreSheet();
  final double[] point;

  Candidate(int number, int round, double[] point, List<String> values) {
    this.number = number;
    this.round = round;
    this.point = point;
    this.values = values;
  }

  /** From 1, in the order of trying. */
  public int number() {
    return number;
  }

  /** From 1. */
  public int round() {
    return round;
  }

  /** One for each input. */
  public List<String> values() {
    return values;
  }

  public ScoreSheet scores() {
    return scores;
  }

  double distance(Candidate other) {
    return MathArrays.distance(point, other.point);
  }
}
