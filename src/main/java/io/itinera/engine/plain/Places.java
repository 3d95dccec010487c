package io.itinera.engine.plain;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.people.Strata;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who sleeps in each region, and who is visiting it today, by age. */
final class Places {
  private final Model model;
  private final Strata strata;
  private final List<List<Person>> inhabitants = new ArrayList<>();
  private final List<List<Person>> visitors = new ArrayList<>();
  private final int[] headcount;

  Places(Model model) {
    this.model = model;
    strata = model.strata();
    headcount = new int[model.regions().size()];
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      inhabitants.add(new ArrayList<>());
      visitors.add(new ArrayList<>());
    }
  }

  int headcount(int region) {
    return headcount[region];
  }

  void arrive(Person person, int region) {
    person.region = region;
    person.daytime = region;
    person.stratum = strata.of(region, person.age);
    person.seat = inhabitants.get(person.stratum).size();
    inhabitants.get(person.stratum).add(person);
    headcount[region]++;
  }

  void depart(Person person) {
    List<Person> others = inhabitants.get(person.stratum);
    Person last = others.get(others.size() - 1);
    last.seat = person.seat;
    others.set(last.seat, last);
    others.remove(others.size() - 1);
    headcount[person.region]--;
  }

  void visit(Person person, int place) {
    person.daytime = place;
    visitors.get(strata.of(place, person.age)).add(person);
  }

  void sendVisitorsHome() {
    visitors.forEach(List::clear);
  }

  /** One of those who sleep in a stratum and can be met, or null if there is none. */
  @Nullable Person drawInhabitant(int stratum, KeyedRandom draws) {
    return draw(inhabitants.get(stratum), List.of(), person -> 1, draws);
  }

  /** One of those at a place, in proportion to the share of their contacts that they make there. */
  @Nullable Person drawPresent(int place, int age, KeyedRandom draws) {
    int stratum = strata.of(place, age);
    return draw(
        inhabitants.get(stratum),
        visitors.get(stratum),
        person ->
            (person.daytime == place ? model.away() : 0)
                + (person.region == place ? 1 - model.away() : 0),
        draws);
  }

  private @Nullable Person draw(
      List<Person> hosts, List<Person> guests, ToDoubleFunction<Person> share, KeyedRandom draws) {
    ToDoubleFunction<Person> weight =
        person -> model.state(person.state).isMixing() ? share.applyAsDouble(person) : 0;
    if (Stream.concat(hosts.stream(), guests.stream())
        .noneMatch(person -> weight.applyAsDouble(person) > 0)) {
      return null;
    }
    while (true) {
      int index = draws.below(hosts.size() + guests.size());
      Person person = index < hosts.size() ? hosts.get(index) : guests.get(index - hosts.size());
      if (draws.chance(weight.applyAsDouble(person))) {
        return person;
      }
    }
  }
}
