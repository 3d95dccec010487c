package io.itinera.engine.fast;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.State;
import io.itinera.model.setting.Setting;

/**
 * A person with something pending. Each step is one event: a contact, or a change of state that
 * others can notice.
 *
 * <p>Every stay in a state has its own key, and every contact in it its own stream. A change to one
 * event therefore leaves the luck of the others as it was.
 *
 * <p>Between its steps an agent is a few words in an {@link AgentQueue}, and one object serves one
 * person after another.
 */
class Agent {
  static final int NO_EXIT = -1;

  /** A fast cycle of states goes back to the calendar, which notices a runaway. */
  private static final int MOST_AHEAD = 32;

  private static final int COMMON_WORDS = 5;

  /** Whether the model needs the word that has its infectiousness, its exit and its episode. */
  private final boolean detailed;

  int person;
  int home;

  /** Where the person is counted, and whose rates apply. */
  int region;

  int age;
  int state;

  /** One over the person's infectiousness. */
  float slowness = 1;

  double leavesAt;
  double contactAt;
  private long key;
  private int contacts;

  /** The way out of a timed stay. */
  int exit = NO_EXIT;

  /** The person's, when the agent was made. If that has changed since, its plans are cancelled. */
  int episode;

  Agent(boolean detailed) {
    this.detailed = detailed;
  }

  /** The words that it takes in a queue. */
  int width() {
    return commonWidth();
  }

  final int commonWidth() {
    return detailed ? COMMON_WORDS + 1 : COMMON_WORDS;
  }

  static long pair(int high, int low) {
    return (long) high << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  static int high(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  void write(long[] words, int at) {
    words[at] = key;
    words[at + 1] = Double.doubleToRawLongBits(leavesAt);
    words[at + 2] = Double.doubleToRawLongBits(contactAt);
    words[at + 3] = pair(person, contacts);
    words[at + 4] = pair(home, age << Short.SIZE | state);
    if (detailed) {
      words[at + 5] = pair(Float.floatToRawIntBits(slowness), exit << Short.SIZE | episode);
    }
  }

  void read(long[] words, int at) {
    key = words[at];
    leavesAt = Double.longBitsToDouble(words[at + 1]);
    contactAt = Double.longBitsToDouble(words[at + 2]);
    person = high(words[at + 3]);
    contacts = (int) words[at + 3];
    home = high(words[at + 4]);
    region = home;
    age = (int) words[at + 4] >>> Short.SIZE;
    state = (char) words[at + 4];
    if (detailed) {
      slowness = Float.intBitsToFloat(high(words[at + 5]));
      exit = (int) words[at + 5] >> Short.SIZE;
      episode = (char) words[at + 5];
    }
  }

  /** Becomes a person who stops resting at a place. */
  void embody(int newPerson, int newHome, int place, long personKey, double time) {
    person = newPerson;
    home = newHome;
    region = newHome;
    key = personKey;
    state = Disease.SUSCEPTIBLE;
  }

  final void begin(FastSimulation simulation, int first, double time) {
    enter(simulation, first, time);
    lookAhead(simulation);
    simulation.await(this);
  }

  /** Draws the next event's contact, if it is one. It changes nothing but this agent's count. */
  final void aim(FastSimulation simulation, Contact contact) {
    contact.setting = Setting.COMMUNITY;
    contact.person = person;
    if (!isAboutToMeet()) {
      return;
    }
    KeyedRandom draws = simulation.draws.seek(key, Purpose.CONTACT, contacts++);
    // The contact goes on drawing from the stream that timed the next one.
    contact.nextHazard = draws.exponential();
    contact.begin(
        contactAt,
        simulation.stays[state].pickInfection(draws, contactAt, simulation.stratum(region, age)),
        person);
    contact.infectorHome = home;
    contact.infectorAge = age;
    contact.infectorState = state;
    GroupMixing groups = simulation.mixing.groups;
    if (groups == null || !groups.pickSetting(contact, draws)) {
      simulation.mixing.aim(simulation, this, contact);
    }
    contact.position = draws.position();
  }

  /** Lives through the next event, after {@link #aim}. */
  final void step(FastSimulation simulation, Contact contact) {
    if (isCancelled(simulation)) {
      return;
    }
    if (isAboutToMeet()) {
      planContact(simulation, simulation.stays[state], contactAt, contact.nextHazard);
      simulation.draws.resume(contact.position);
      simulation.mixing.meet(simulation, contact);
    } else {
      change(simulation);
    }
    lookAhead(simulation);
    simulation.await(this);
  }

  boolean isAboutToMeet() {
    return contactAt < leavesAt;
  }

  /** Whether an infection or a dose has since taken the person out of this state. */
  final boolean isCancelled(FastSimulation simulation) {
    return detailed
        && simulation.stays[state].partlyImmune
        && episode != simulation.residents.episodes(person);
  }

  /** Lives through the changes of state before the next contact, if nobody would notice them. */
  void lookAhead(FastSimulation simulation) {
    for (int ahead = 0;
        ahead < MOST_AHEAD
            && leavesAt <= contactAt
            && leavesAt < simulation.lookAheadUntil
            && simulation.stays[state].unnoticed;
        ahead++) {
      progress(simulation, leavesAt);
    }
  }

  void count(FastSimulation simulation, StateRates current, int way, double time) {
    simulation.transitions.add((int) time, simulation.stratum(region, age), current.firstWay + way);
  }

  void announce(FastSimulation simulation, int next, double time) {
    simulation.transitions.log((int) time, person, simulation.stratum(region, age), next);
  }

  /** The time of the next event. */
  double due() {
    return contactAt < leavesAt ? contactAt : leavesAt;
  }

  /** An event that is no contact. */
  void change(FastSimulation simulation) {
    progress(simulation, leavesAt);
  }

  private void progress(FastSimulation simulation, double time) {
    StateRates current = simulation.stays[state];
    int way =
        current.onlyNext >= 0 ? 0 : current.timed ? exit : drawExit(simulation, current, time);
    count(simulation, current, way, time);
    enter(
        simulation, current.onlyNext >= 0 ? current.onlyNext : current.state.exit(way).to(), time);
  }

  private int drawExit(FastSimulation simulation, StateRates current, double time) {
    double uniform = simulation.draws.seek(key, Purpose.PROGRESSION, 1).nextDouble();
    return current.state.pickExit(uniform, time, simulation.stratum(region, age)).index();
  }

  void enter(FastSimulation simulation, int next, double time) {
    if (simulation.watched) {
      tellOthers(simulation, next, time);
    }
    StateRates entered = simulation.stays[next];
    state = next;
    leavesAt = Double.POSITIVE_INFINITY;
    contactAt = Double.POSITIVE_INFINITY;
    exit = NO_EXIT;
    if (next == Disease.SUSCEPTIBLE) {
      simulation.release(person);
    } else if (!entered.inert) {
      planStay(simulation, entered, time);
    }
  }

  private void tellOthers(FastSimulation simulation, int next, double time) {
    StateRates entered = simulation.stays[next];
    StateRates left = simulation.stays[state];
    if (entered.partlyImmune || left.partlyImmune) {
      requireNonNull(simulation.immunity).follow(this, next);
    }
    if (entered.mixing != left.mixing) {
      simulation.residents.setAbsent(person, simulation.stratum(home, age), !entered.mixing);
    }
    if (simulation.followed) {
      announce(simulation, next, time);
    }
  }

  private void planStay(FastSimulation simulation, StateRates current, double time) {
    key = Keys.child(key, state);
    contacts = 0;
    int stratum = simulation.stratum(region, age);
    KeyedRandom draws = simulation.draws.seek(key, Purpose.PROGRESSION, 0);
    if (current.meanStay > 0) {
      double end = time + draws.exponential() * current.meanStay;
      leavesAt = end < simulation.end ? end : Double.POSITIVE_INFINITY;
    } else if (current.timed) {
      State.Exit way = current.state.pickExit(draws.nextDouble(), time, stratum);
      exit = way.index();
      leavesAt = time + draws.length(way.stay(), time, stratum);
    } else {
      leavesAt =
          current.exitRate.timeToAccumulate(draws.exponential(), time, simulation.end, stratum);
    }
    if (current.infectious) {
      planContact(
          simulation, current, time, draws.seek(key, Purpose.CONTACT, contacts++).exponential());
    }
  }

  final void planContact(
      FastSimulation simulation, StateRates current, double from, double exponential) {
    double hazard = exponential * slowness;
    // A calibration's first draws often infect everybody, and would then waste most of their time.
    contactAt =
        simulation.residents.areExhausted()
            ? Double.POSITIVE_INFINITY
            : current.contactRate.timeToAccumulate(
                hazard,
                from,
                contactsUntil(simulation),
                current.contactsByAge ? age : simulation.stratum(region, age));
  }

  /**
   * From the horizon on, the end of a stay may be provisional, and a contact may yet come first.
   */
  private double contactsUntil(FastSimulation simulation) {
    return leavesAt < simulation.horizon ? leavesAt : simulation.end;
  }

  /** Spends the hazards that were left at the end of a window, at the next one's rates. */
  void replan(FastSimulation simulation, int day) {
    StateRates current = simulation.stays[state];
    int stratum = simulation.stratum(region, age);
    if (current.exitRate.hasWindow()) {
      leavesAt = current.exitRate.timeToAccumulate(leavesAt - day, day, simulation.end, stratum);
    }
    if (contactAt < Double.POSITIVE_INFINITY) {
      contactAt =
          current.contactRate.timeToAccumulate(
              contactAt - day, day, contactsUntil(simulation), stratum);
    }
  }

  /**
   * Plans afresh in its state. A hazard has no memory, and a timed stay keeps {@link #leavesAt} and
   * its exit.
   */
  void resume(FastSimulation simulation, int day) {
    StateRates current = simulation.stays[state];
    key = Keys.child(key, state);
    contacts = 0;

    contactAt = Double.POSITIVE_INFINITY;
    if (!current.timed) {
      leavesAt =
          current.exitRate.timeToAccumulate(
              simulation.draws.seek(key, Purpose.PROGRESSION, 0).exponential(),
              day,
              simulation.end,
              simulation.stratum(region, age));
    }
    if (current.infectious) {
      planContact(
          simulation,
          current,
          day,
          simulation.draws.seek(key, Purpose.CONTACT, contacts++).exponential());
    }
  }
}
