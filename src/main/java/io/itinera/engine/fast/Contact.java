package io.itinera.engine.fast;

import io.itinera.engine.core.InfectionListener;
import io.itinera.model.disease.Route;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Setting;

/** One contact or import, from when the person met is drawn until it takes effect. */
final class Contact {
  /** The person of a contact that finds nobody. */
  static final int LOST = -1;

  double time;

  /** Its index among the disease's. */
  int infection;

  int setting;

  /** {@link InfectionListener#NOBODY} for an import, of which the next three say nothing. */
  int infector;

  int infectorHome;
  int infectorAge;
  int infectorState;

  /** The person met, with their home and age. */
  int person;

  int home;
  int age;
  int place;

  /** Whether it comes from a trip, and so is one of travel wherever it is made. */
  boolean onTrip;

  /** The chance of it that is left after the engine's own thinning. */
  double share;

  /** How many people have been drawn for it. */
  int attempts;

  /** Where its stream of draws goes on. */
  long position;

  /** The unit exponential that times the infector's next contact. */
  double nextHazard;

  final GroupCursor group = new GroupCursor();

  /** Begins one in the community. */
  void begin(double when, int which, int source) {
    time = when;
    infection = which;
    infector = source;
    setting = Setting.COMMUNITY;
    onTrip = false;
    share = 1;
  }

  Route route() {
    return infector == InfectionListener.NOBODY
        ? Route.IMPORTED
        : onTrip ? Route.TRAVEL : Route.of(place, infectorHome, home);
  }
}
