package io.itinera.model.population;

/** The whole years that an age group stands for, and whether its people need an adult at home. */
public record AgeSpan(int youngest, int oldest, boolean children) {
  public static final int ADULT = 18;
  public static final int OLDEST = 94;

  /** How many years it is from an age to the nearest of these. */
  int distance(int year) {
    return Math.max(0, Math.max(youngest - year, year - oldest));
  }
}
