package io.itinera.model.disease;

/** How an infection came about. */
public enum Route {
  LOCAL("local", 0),
  /** One of the two was away from home, or the contact came from a trip. */
  TRAVEL("travel", 1),
  IMPORTED("imported", 2);

  private final String label;
  private final int index;

  Route(String label, int index) {
    this.label = label;
    this.index = index;
  }

  /** The route of a contact at a place, between people from two homes. */
  public static Route of(int place, int oneHome, int otherHome) {
    return oneHome == place && otherHome == place ? LOCAL : TRAVEL;
  }

  public String label() {
    return label;
  }

  /** The position in {@link #values}. */
  public int index() {
    return index;
  }
}
