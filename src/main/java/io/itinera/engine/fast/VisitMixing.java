package io.itinera.engine.fast;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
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

    private long personKey;
    private int firstDay;
    private int firstPlace;

    Visitor(boolean detailed) {
      super(detailed);
    }

    @Override
    void embody(int newPerson, int newHome, int place, long newKey, double time) {
      super.embody(newPerson, newHome, place, newKey, time);
      personKey = newKey;
      firstDay = time > 0 && place != FastSimulation.UNKNOWN_PLACE ? (int) time : -1;
      firstPlace = place;
    }

    @Override
    int width() {
      return commonWidth() + 2;
    }

    @Override
    void write(long[] words, int at) {
      super.write(words, at);
      words[at + commonWidth()] = personKey;
      words[at + commonWidth() + 1] = pair(firstDay, firstPlace);
    }

    @Override
    void read(long[] words, int at) {
      super.read(words, at);
      personKey = words[at + commonWidth()];
      firstDay = high(words[at + commonWidth() + 1]);
      firstPlace = (int) words[at + commonWidth() + 1];
    }
  }

  VisitMixing(Model model, Residents residents, KeyedRandom draws) {
    super(model, residents, draws);
    away = model.away();
  }

  @Override
  Agent newAgent() {
    return new Visitor(detailed);
  }

  @Override
  void aim(FastSimulation simulation, Agent infector, Contact contact) {
    long contactKey = draws.nextLong();
    contact.age = pickAge(infector);
    contact.place =
        draws.chance(away) && !simulation.cases.staysHome(infector.person, infector.state)
            ? destination(
                (Visitor) infector, simulation.today().travel(infector.age), (int) contact.time)
            : infector.home;
    draws.seek(contactKey, Purpose.CONTACT, 0);
    contact.attempts = 0;
    drawPresent(simulation, contact);
  }

  @Override
  void aimAgain(FastSimulation simulation, Contact contact) {
    if (contact.infector == InfectionListener.NOBODY) {
      super.aimAgain(simulation, contact);
    } else {
      drawPresent(simulation, contact);
    }
  }

  private void drawPresent(FastSimulation simulation, Contact contact) {
    int place = contact.place;
    int age = contact.age;
    Travel travel = simulation.today().travel(age);
    double guests = away * travel.visitors().total(place);
    double hosts = (1 - away * travel.leaving(place)) * model.regions().population(place);
    while (contact.attempts++ < MOST_DRAWS && hosts + guests > 0) {
      double whether = draws.nextDouble();
      double whence = draws.nextDouble();
      int home =
          whether * (hosts + guests) < guests ? travel.visitors().pick(place, whence) : place;
      int stratum = strata.of(home, age);
      // The home was drawn for all ages; rejection weights it by its share of this one.
      if (ageless || draws.nextDouble() * strata.greatestShare(age) < strata.share(stratum)) {
        contact.home = home;
        contact.person = residents.draw(stratum, draws);
        return;
      }
    }
    contact.person = Contact.LOST;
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
