package io.itinera.engine.plain;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who sleeps in each region, and who is visiting it today. */
final class Places {
  private final Model model;
  private final List<List<Person>> inhabitants = new ArrayList<>();
  private final List<List<Person>> visitors = new ArrayList<>();

  Places(Model model) {
    this.model = model;
    for (int region = 0; region < model.regions().size(); region++) {
      inhabitants.add(new ArrayList<>());
      visitors.add(new ArrayList<>());
    }
  }

  int inhabitants(int region) {
    return inhabitants.get(region).size();
  }

  void arrive(Person person, int region) {
    person.region = region;
    person.daytime = region;
    person.seat = inhabitants(region);
    inhabitants.get(region).add(person);
  }

  void depart(Person person) {
    List<Person> others = inhabitants.get(person.region);
    Person last = others.get(others.size() - 1);
    last.seat = person.seat;
    others.set(last.seat, last);
    others.remove(others.size() - 1);
  }

  void visit(Person person, int place) {
    person.daytime = place;
    visitors.get(place).add(person);
  }

  void sendVisitorsHome() {
    visitors.forEach(List::clear);
  }

  /** One of those who sleep in a region and can be met, or null if there is none. */
  @Nullable Person drawInhabitant(int region, KeyedRandom draws) {
    List<Person> people = inhabitants.get(region);
    if (people.stream().noneMatch(this::isMixing)) {
      return null;
    }
    while (true) {
      Person person = people.get(draws.below(people.size()));
      if (isMixing(person)) {
        return person;
      }
    }
  }

  /**
   * One of those at a place, in proportion to the share of their contacts that they make there. The
   * caller is one of them, so there always is somebody.
   */
  Person drawPresent(int place, KeyedRandom draws) {
    List<Person> hosts = inhabitants.get(place);
    List<Person> guests = visitors.get(place);
    while (true) {
      int index = draws.below(hosts.size() + guests.size());
      Person person = index < hosts.size() ? hosts.get(index) : guests.get(index - hosts.size());
      double share =
          (person.daytime == place ? model.away() : 0)
              + (person.region == place ? 1 - model.away() : 0);
      if (draws.chance(share) && isMixing(person)) {
        return person;
      }
    }
  }

  private boolean isMixing(Person person) {
    return model.state(person.state).isMixing();
  }
}
