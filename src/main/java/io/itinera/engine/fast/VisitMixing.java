package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Route;
import io.itinera.model.travel.Travel;

/**
 * Day visits. An infectious agent has one destination a day. The person met is drawn from those
 * expected at the place, so that the never-infected need no whereabouts.
 */
final class VisitMixing extends Mixing {
  /** Draws after which a place is taken to have nobody of an age who can be met. */
  private static final int MOST_DRAWS = 1000;

  private final double away;

  /** An agent that remembers where it was infected, which says where it is that day. */
  private static final class Visitor extends Agent {
    private static final long serialVersionUID = 1;

    private long personKey;
    private int firstDay;
    private int firstPlace;

    @Override
    void embody(int newPerson, int newHome, int place, long newKey, double time) {
      super.embody(newPerson, newHome, place, newKey, time);
      personKey = newKey;
      firstDay = time > 0 && place != FastSimulation.UNKNOWN_PLACE ? (int) time : -1;
      firstPlace = place;
    }

    @Override
    int touch() {
      return super.touch() + (int) personKey + firstPlace;
    }
  }

  VisitMixing(Model model, Residents residents, KeyedRandom draws) {
    super(model, residents, draws);
    away = model.away();
  }

  @Override
  Agent newAgent() {
    return new Visitor();
  }

  @Override
  void meet(FastSimulation simulation, Agent infector, InfectionRates infection, double time) {
    long contactKey = draws.nextLong();
    int age = pickAge(infector);
    int place =
        draws.chance(away) && !simulation.cases.staysHome(infector.person, infector.state)
            ? destination((Visitor) infector, simulation.today().travel(infector.age), (int) time)
            : infector.home;
    Travel travel = simulation.today().travel(age);
    double guests = away * travel.visitors().total(place);
    double hosts = (1 - away * travel.leaving(place)) * model.regions().population(place);
    draws.seek(contactKey, Purpose.CONTACT, 0);
    for (int attempt = 0; attempt < MOST_DRAWS && hosts + guests > 0; attempt++) {
      double whether = draws.nextDouble();
      double whence = draws.nextDouble();
      int home =
          whether * (hosts + guests) < guests ? travel.visitors().pick(place, whence) : place;
      int stratum = strata.of(home, age);
      // The home was drawn for all ages; rejection weights it by its share of this one.
      if (!ageless && draws.nextDouble() * strata.greatestShare(age) >= strata.share(stratum)) {
        continue;
      }
      int person = residents.draw(stratum, draws);
      int state = simulation.stateOf(person);
      if (state >= 0
          && simulation.infects(infector, infection, person, state, stratum, place, time, 1)) {
        simulation.infect(
            time,
            infector,
            infection,
            person,
            state,
            home,
            age,
            place,
            Route.of(place, infector.home, home));
        return;
      }
      if (!residents.isAbsent(person)) {
        return;
      }
    }
  }

  /** Where an agent spends a day: the region it visits, or its home. */
  private int destination(Visitor agent, Travel travel, int day) {
    double leaving = travel.leaving(agent.home);
    if (day == agent.firstDay) {
      if (agent.firstPlace != agent.home) {
        return agent.firstPlace;
      }
      // Bayes' rule: it was met at home, where a visitor makes only part of its contacts.
      leaving = away == 1 ? 0 : leaving * (1 - away) / (1 - away * leaving);
    }
    return visit(agent.personKey, agent.home, leaving, travel, day);
  }

  @Override
  int daytime(long personKey, int home, Travel travel, int day) {
    return visit(personKey, home, travel.leaving(home), travel, day);
  }

  private int visit(long personKey, int home, double leaving, Travel travel, int day) {
    draws.seek(personKey, Purpose.VISIT, day);
    return draws.chance(leaving) ? travel.trips().pick(home, draws.nextDouble()) : home;
  }
}
