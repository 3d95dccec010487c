package io.itinera.engine.core;

import static java.util.Objects.requireNonNull;

import ec.util.MersenneTwisterFast;
import io.itinera.BadInputException;
import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.Luck;
import io.itinera.engine.day.Tally;
import io.itinera.engine.isolation.GroupContacts;
import io.itinera.engine.isolation.Isolation;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.engine.vaccination.Campaigns;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Route;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.setting.GroupCursor;
import io.itinera.model.setting.Setting;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;

/**
 * A MASON simulation that is run a day at a time, with what both agent engines do alike. MASON's
 * own generator keeps 32 bits of a seed, so it is left only to shuffle ties, and the engines
 * schedule none.
 */
public abstract class AgentSimulation extends SimState {
  private static final long serialVersionUID = 1;

  /** A day's events beyond these come from a slip in the rates, and would take hours. */
  private static final long EVENTS_PER_PERSON = 100;

  private static final long LEAST_EVENTS = 5_000_000;

  /** So many recipients' states are fetched from memory together. */
  private static final int DOSES_TOGETHER = 64;

  /** Seeding a generator takes longer than a small run's week, and copying one does not. */
  private static final MersenneTwisterFast UNUSED_GENERATOR = new MersenneTwisterFast(0);

  public final Model model;

  /** The key of the draws from now on. */
  public long key;

  public final KeyedRandom draws = new KeyedRandom();
  public final Tally tally;
  public final Isolation cases;

  private final InfectionListener listener;

  public final Campaigns campaigns;

  /** Null without settings. */
  public final @Nullable GroupContacts groups;

  /** Those of the day under way, or of the first. */
  public Rates rates;

  /** Whether a rule or a listener needs to know of individuals. */
  public final boolean followed;

  /** Whether any contact with a susceptible can fail. */
  protected boolean selective;

  /** Whether {@link #allowed} can be other than 1. */
  protected boolean ruled;

  private @Nullable Conditions today;
  private final boolean listened;
  private long eventsLeft;
  private boolean started;

  /** Begins with the initial people, or with a snapshot's. */
  protected AgentSimulation(
      Model model, Rates first, Luck luck, InfectionListener listener, @Nullable Snapshot from) {
    super((MersenneTwisterFast) UNUSED_GENERATOR.clone());
    this.model = model;
    this.listener = listener;
    key = luck.events();
    rates = first;
    tally =
        new Tally(
            model,
            from == null
                ? first.seeding()::people
                : (stratum, state) -> {
                  double[][] recent = from.regions().get(model.strata().region(stratum)).recent();
                  return (int)
                      recent[recent.length - 1][
                          model.strata().age(stratum) * model.measures().size() + state];
                });
    groups = model.scenario().hasSettings() ? new GroupContacts(model, luck, tally) : null;
    cases = new Isolation(model, luck, tally, groups);
    listened = !listener.equals(InfectionListener.NONE);
    followed = cases.areKept() || (listened && listener.followsChanges());
    ruled =
        model.rules().stream().anyMatch(AgentSimulation::thinsContacts)
            || (model.mobility().departures().variesInTime()
                && model.scenario().settings().stream().anyMatch(Setting::hasCommuters));
    selective =
        ruled
            || !model.rules().isEmpty()
            || model.disease().hasPartialImmunity()
            || !first.infections().stream().allMatch(InfectionRates::isCertain);
    campaigns = new Campaigns(model, luck.lasting());
    Campaigns.Saved doses = from == null ? null : from.campaigns();
    if (doses != null) {
      campaigns.restore(doses);
    }
  }

  private static boolean thinsContacts(Rule rule) {
    return !(rule.effect() instanceof Vaccination);
  }

  /** Makes MASON's generator ready for a caller who draws from it. */
  public final void seedGenerator() {
    setSeed(key);
    primeGenerator(random);
  }

  /** Gives what has yet to be drawn other luck. */
  public void rekey(Luck luck) {
    key = luck.events();
    cases.rekey(luck);
    if (groups != null) {
      groups.rekey(luck);
    }
  }

  /** Takes up the rates of a window that begins on a day. */
  protected void adoptRates(int day) {}

  /** Schedules the first events. */
  protected abstract void begin();

  /** MASON's own start empties the schedule, so a second one would lose the epidemic. */
  @Override
  public final void start() {
    if (started) {
      throw new IllegalStateException(
          "The simulation is already started. Step its schedule, or ask for another.");
    }
    started = true;
    // On a new state, MASON's start would only prime its generator, which takes longer than a small
    // run's week.

    begin();
  }

  /** Schedules what has to happen on a day that is about to begin. */
  protected abstract void beginDay(int day);

  /** Finishes a day whose schedule has run. */
  protected void endDay(int day) {}

  /** A person's state, if that is {@link Disease#infectable}; else -1. */
  protected abstract int stateOf(int person);

  /** Moves a person out of such a state at the start of a day. */
  protected abstract void protect(int person, int state, int day);

  /** The region that a person visits today, or else their home. */
  protected abstract int daytime(int person);

  /** Call when a person enters a state, or moves to another stratum in it. */
  public final void update(int person, int stratum, int state) {
    cases.update(person, stratum, state);
    listener.change(today == null ? 0 : today.day(), person, model.strata().region(stratum), state);
  }

  public final Conditions today() {
    return requireNonNull(today);
  }

  public final void openDay(Conditions conditions) {
    ruled |= conditions.inForce().stream().anyMatch(one -> thinsContacts(one.rule()));
    selective |= ruled;
    today = conditions;
    eventsLeft = mostEvents();
    if (!conditions.rates().equals(rates)) {
      rates = conditions.rates();
      adoptRates(conditions.day());
    }
    if (groups == null) {
      cases.beginDay(conditions);
    } else {
      groups.beginDay(conditions, cases);
    }
    giveDoses(conditions);
    beginDay(conditions.day());
  }

  private void giveDoses(Conditions conditions) {
    int[] due = campaigns.nextDay(conditions, tally);
    int[] states = new int[Math.min(due.length, DOSES_TOGETHER)];
    for (int first = 0; first < due.length; first += 2 * DOSES_TOGETHER) {
      int end = Math.min(due.length, first + 2 * DOSES_TOGETHER);
      for (int k = first; k < end; k += 2) {
        due[k] = personAt(due[k]);
        states[(k - first) / 2] = stateOf(due[k]);
      }
      for (int k = first; k < end; k += 2) {
        // An earlier dose among these may have moved the same person.
        int target =
            states[(k - first) / 2] < 0 ? -1 : campaigns.target(due[k + 1], stateOf(due[k]));
        if (target >= 0) {
          protect(due[k], target, conditions.day());
        }
      }
    }
  }

  /** Returns the day's true counts. */
  public final double[] closeDay() {
    endDay(today().day());
    listener.endOfDay(today(), this::daytime);
    return tally.closeDay();
  }

  /** Counts some events, and stops a model that has run away. */
  public final void spend(int events) {
    eventsLeft -= events;
    if (eventsLeft < 0) {
      throw runaway();
    }
  }

  /** Likewise for a day's changes of state, most of which the fast engine takes without a step. */
  public final void checkChanges(long changes) {
    if (changes > mostEvents()) {
      throw runaway();
    }
  }

  private long mostEvents() {
    return LEAST_EVENTS + EVENTS_PER_PERSON * model.regions().people();
  }

  private BadInputException runaway() {
    return model
        .scenario()
        .place()
        .problem(
            "the model has run away: on "
                + model.scenario().timeline().date(today().day())
                + " there are more than "
                + EVENTS_PER_PERSON
                + " contacts and changes of state for every person",
            "Lower the rates of transmission, imports or trips, or those of a cycle of states."
                + " Rates are per day.");
  }

  /** Who has a position in the order in which first cases and doses fall. */
  private int personAt(int position) {
    return groups == null ? position : groups.shuffled(position);
  }

  /** Returns the person at a position, who begins in a state. */
  protected final int seed(int position, int state) {
    int person = personAt(position);
    listener.initial(person, state);
    return person;
  }

  /** The chance that the rules let a contact in the community, or an import, take place. */
  protected final double allowed(
      int infector,
      int infectorAge,
      int infectorState,
      int met,
      int state,
      int age,
      int place,
      double time) {
    double allowed =
        infector == InfectionListener.NOBODY
            ? today().importScale(place, age) / rates.bounds().imports().at(time, 0)
            : today().communityScale(place, infectorAge, age)
                / rates.bounds().contacts().at(time, 0)
                * cases.contacts(infector, infectorState);
    return groups == null ? allowed : allowed * cases.contacts(met, state);
  }

  /** Likewise for a contact in a group, whose cursor is at the person met. */
  protected final double allowed(
      int setting,
      GroupCursor group,
      int infector,
      int infectorStratum,
      int infectorState,
      int met,
      int state,
      double time) {
    GroupContacts contacts = requireNonNull(groups);
    double own =
        contacts.presence(
            today(), cases, setting, infector, infectorState, infectorStratum, group.place);
    double other =
        own == 0
            ? 0
            : contacts.presence(today(), cases, setting, met, state, group.stratum, group.place);
    boolean home = model.scenario().settings().get(setting).kind() == Setting.Kind.HOUSEHOLD;
    return (home ? Math.max(own, other) : own * other)
        * today()
            .settings()
            .scale(
                setting,
                group.place,
                model.strata().age(infectorStratum),
                model.strata().age(group.stratum))
        / rates.bounds().settings().get(setting).at(time, 0);
  }

  /**
   * Whether a contact with somebody in a state and stratum takes place and infects. It must be its
   * event's last draw, so that runs with and without rules draw alike.
   *
   * @param share the chance that the contact takes place
   */
  protected final boolean infects(
      InfectionRates infection, int state, int stratum, double time, double share) {
    return draws.chance(
        share
            * infection.susceptibility().at(time, stratum)
            * infection.chance(state).at(time, stratum));
  }

  /** Call once the infectee, who was in the state {@code from}, is in the infected state. */
  protected final void record(
      double time,
      InfectionRates infection,
      int infector,
      int infectee,
      int from,
      int place,
      int stratum,
      Route route,
      int setting) {
    tally.infection(stratum, from, infection, route, setting);
    if (followed && setting == Setting.COMMUNITY) {
      cases.link(infector, infectee);
    }
    if (listened) {
      listener.infection(
          new Transmission(time, infector, infectee, place, route, setting, infection.index()));
    }
  }

  /** A person's contacts relative to the mean, for the infection that has a key. */
  public final float infectiousness(long infectionKey) {
    double shape = model.infectiousnessShape();
    return shape == Double.POSITIVE_INFINITY
        ? 1
        : (float) draws.seek(infectionKey, Purpose.INFECTIOUSNESS, 0).gamma(shape, 1 / shape);
  }
}
