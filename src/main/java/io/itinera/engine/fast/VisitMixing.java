package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.Route;
import io.itinera.model.TripMatrix;
import io.itinera.model.Visits;

/**
 * Day visits. An infectious agent has one destination a day. The person met is drawn from those
 * expected at the place, so that the never-infected need no whereabouts.
 */
final class VisitMixing extends Mixing {
  private final Visits visits;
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
      firstDay = time > 0 ? (int) time : -1;
      firstPlace = place;
    }
  }

  VisitMixing(Model model, Residents residents, KeyedRandom draws) {
    super(model, residents, draws);
    visits = model.visits();
    away = model.away();
  }

  @Override
  Agent newAgent() {
    return new Visitor();
  }

  @Override
  void meet(FastSimulation simulation, Agent infector, double time) {
    int day = (int) time;
    long contactKey = draws.nextLong();
    int place = draws.chance(away) ? destination((Visitor) infector, day) : infector.home;
    TripMatrix visitors = visits.visitors(day);
    double guests = away * visitors.total(place);
    double hosts = (1 - away * visits.leaving(day, place)) * model.regions().population(place);
    draws.seek(contactKey, Purpose.CONTACT, 0);
    int person;
    do {
      double whether = draws.nextDouble();
      double whence = draws.nextDouble();
      int home = whether * (hosts + guests) < guests ? visitors.pick(place, whence) : place;
      person = residents.draw(home, draws);
      if (residents.isSusceptible(person)) {
        simulation.infect(
            time, infector.person, person, home, place, Route.of(place, infector.home, home));
        return;
      }
    } while (residents.isAbsent(person));
  }

  /** Where an agent spends a day: the region it visits, or its home. */
  private int destination(Visitor agent, int day) {
    double leaving = visits.leaving(day, agent.home);
    if (day == agent.firstDay) {
      if (agent.firstPlace != agent.home) {
        return agent.firstPlace;
      }
      // Bayes' rule: it was met at home, where a visitor makes only part of its contacts.
      leaving = away == 1 ? 0 : leaving * (1 - away) / (1 - away * leaving);
    }
    draws.seek(agent.personKey, Purpose.VISIT, day);
    return draws.chance(leaving)
        ? model.mobility().on(day).pick(agent.home, draws.nextDouble())
        : agent.home;
  }
}
