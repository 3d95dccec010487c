package io.itinera.web;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Transmission;
import io.itinera.model.Scenario;
import io.itinera.model.people.Regions;
import io.itinera.model.setting.Setting;
import io.itinera.problem.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What happened to one person. The run is made again for it, so that no run has to be kept. */
final class CaseHistory implements InfectionListener {
  /**
   * The other person of an infection, who is -1 for an import. The setting is empty if there are
   * none.
   */
  record Meeting(int day, int person, int home, int place, String setting) {}

  record Change(int day, int state, int region) {}

  private static final int MOST_LISTED = 500;

  private final int person;
  private final Regions regions;
  private final List<String> settings;
  private final List<Meeting> infectedBy = new ArrayList<>();
  private final List<Meeting> infected = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();

  CaseHistory(int person, Scenario scenario) {
    regions = scenario.regions();
    settings = Setting.names(scenario.settings());
    if (person < 0 || person >= regions.people()) {
      throw Place.of("the address")
          .problem("there is no person " + person, "Click one on the map.");
    }
    this.person = person;
  }

  @Override
  public void infection(Transmission event) {
    int infector = event.infector();
    int infectee = event.infectee();
    int other = infectee == person ? infector : infectee;
    List<Meeting> list = infectee == person ? infectedBy : infected;
    if ((infectee == person || infector == person) && list.size() < MOST_LISTED) {
      list.add(
          new Meeting(
              (int) event.time(),
              other,
              other == NOBODY ? -1 : regions.homeOf(other),
              event.place(),
              settings.isEmpty() || infector == NOBODY ? "" : settings.get(event.setting())));
    }
  }

  @Override
  public void change(int day, int who, int region, int state) {
    if (who == person && changes.size() < MOST_LISTED) {
      changes.add(new Change(day, state, region));
    }
  }

  Map<String, Object> told() {
    return Map.of(
        "person",
        person,
        "home",
        regions.homeOf(person),
        "infectedBy",
        infectedBy,
        "infected",
        infected,
        "changes",
        changes);
  }
}
