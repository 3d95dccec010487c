package io.itinera.engine.isolation;

import static java.util.Objects.requireNonNull;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.day.Luck;
import io.itinera.engine.day.Tally;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.setting.Setting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who has to stay home: through symptoms, a test, or tracing. Nobody is recorded unless the model
 * has such a rule. A person who stays home makes no trips, and only a share of their contacts
 * outside the household.
 */
public final class Isolation {
  public static final String ISOLATIONS = "isolations";
  public static final String QUARANTINES = "quarantines";

  /** For a person whose every change of state has been told already. */
  public static final int LATEST_STATE = -1;

  static final double FREE = Double.POSITIVE_INFINITY;

  /** One infection, for as long as it may transmit or be found. */
  private static final class Case {
    final int person;
    final int day;
    final List<Case> infectees = new ArrayList<>(0);
    int stratum;
    int state;
    boolean found;
    boolean over;
    int homeUntil;
    double contacts;

    Case(int person, int day) {
      this.person = person;
      this.day = day;
    }

    void confine(int today, int days, double share) {
      contacts = today < homeUntil ? Math.min(contacts, share) : share;
      homeUntil = Math.max(homeUntil, today + days);
    }
  }

  /**
   * A case in a snapshot.
   *
   * @param infectees the person and the day of infection of each, in turn
   */
  public record Saved(
      int person,
      int day,
      int stratum,
      int state,
      boolean found,
      int homeUntil,
      double contacts,
      int[] infectees,
      List<Due> quarantines)
      implements Serializable {}

  /** A quarantine that has yet to begin. */
  public record Due(int from, int days, double contacts) implements Serializable {}

  private record Quarantine(Case contact, int days, double contacts) {}

  private final Model model;
  private Luck luck;
  private final Tally tally;
  private final boolean kept;

  /** Null without settings, where a stay at home ends with the infection. */
  private final @Nullable Confinements confinements;

  private final @Nullable ContactTracing contactTracing;

  private final BitSet followed;
  private final KeyedRandom draws = new KeyedRandom();
  private final Map<Integer, Case> open = new HashMap<>();
  private final Map<Integer, List<Quarantine>> dueByDay = new HashMap<>();
  private List<Conditions.InForce> inForce = List.of();
  private int today;

  public Isolation(Model model, Luck luck, Tally tally, @Nullable GroupContacts groups) {
    confinements = groups == null ? null : groups.confinements;
    contactTracing =
        groups == null ? null : new ContactTracing(model, groups.absences, groups.confinements);
    this.model = model;
    this.luck = luck;
    this.tally = tally;
    followed = watchedStates(model);
    kept = !followed.isEmpty();
    if (kept) {
      followed.or(model.scenario().disease().leadingTo(followed));
    }
  }

  /**
   * The states that a model's rules look for. Cases are kept from the first day if there are any.
   */
  public static BitSet watchedStates(Model model) {
    BitSet watched = new BitSet();
    for (Rule rule : model.rules()) {
      if (rule.effect() instanceof Effect.Testing testing) {
        testing.states().forEach(watched::set);
      } else if (rule.effect() instanceof Effect.StayHome stay) {
        stay.states().forEach(watched::set);
      }
    }
    return watched;
  }

  /** A person enters a state, or moves to another stratum in it. */
  public void update(int person, int stratum, int state) {
    if (!kept) {
      return;
    }
    if (followed.get(state)) {
      Case current = open.computeIfAbsent(person, id -> new Case(person, today));
      current.stratum = stratum;
      current.state = state;
    } else if (open.containsKey(person)) {
      Case ended = open.remove(person);
      ended.over = true;
      ended.infectees.clear();
    }
  }

  /** Call once the infectee has been updated. */
  public void link(int infector, int infectee) {
    if (kept && open.containsKey(infector) && open.containsKey(infectee)) {
      open.get(infector).infectees.add(open.get(infectee));
    }
  }

  public boolean areKept() {
    return kept;
  }

  public boolean staysHome(int person, int state) {
    return kept && restriction(person, state) != FREE;
  }

  /** The share of a person's contacts that take place. */
  public double contacts(int person, int state) {
    return kept ? Math.min(1, restriction(person, state)) : 1;
  }

  private double restriction(int person, int state) {
    Case current = open.get(person);
    double share = confinements == null ? FREE : confinements.contacts(person);
    if (current == null) {
      return share;
    }
    return Math.min(today < current.homeUntil ? current.contacts : share, byState(current, state));
  }

  private double byState(Case current, int state) {
    double share = FREE;
    for (Conditions.InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.StayHome stay
          && stay.states().contains(state == LATEST_STATE ? current.state : state)
          && covers(one, current)
          && stream(luck.lasting(), current.person, one.rule(), Purpose.COMPLIANCE, 0)
              .chance(stay.compliance().at(today, current.stratum))) {
        share = Math.min(share, stay.contacts().at(today, current.stratum));
      }
    }
    return share;
  }

  public void beginDay(Conditions conditions) {
    today = conditions.day();
    inForce = conditions.inForce();
    if (!kept) {
      return;
    }
    for (Conditions.InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.Testing testing) {
        // Each person has their own stream, so the map's order cannot matter.
        open.forEach((person, current) -> test(person, current, one, testing));
      }
    }
    for (Quarantine quarantine :
        Objects.requireNonNullElse(dueByDay.remove(today), List.<Quarantine>of())) {
      if (!quarantine.contact().over) {
        quarantine.contact().confine(today, quarantine.days(), quarantine.contacts());
        tally.count(quarantine.contact().stratum, model.measures().find(QUARANTINES));
      }
    }
  }

  private void test(int person, Case current, Conditions.InForce one, Effect.Testing testing) {
    if (current.found
        || !testing.states().contains(current.state)
        || !covers(one, current)
        || !stream(luck.events(), person, one.rule(), Purpose.TESTING, today)
            .chance(testing.probability().at(today, current.stratum))) {
      return;
    }
    current.found = true;
    double contacts = testing.contacts().at(today, current.stratum);
    if (confinements == null) {
      current.confine(today, testing.days(), contacts);
    } else {
      confinements.give(
          new Confinements.Order(
              person, Confinements.ISOLATION, today, today + testing.days(), contacts));
    }
    tally.count(current.stratum, model.measures().find(ISOLATIONS));
    Effect.Tracing tracing = testing.tracing();
    if (tracing == null) {
      return;
    }
    int from = today + tracing.delay();
    for (Case infectee : current.infectees) {
      if (!draws.chance(tracing.probabilities().get(Setting.COMMUNITY).at(today, current.stratum))
          || today - infectee.day > tracing.lookback()) {
        continue;
      }
      if (confinements == null) {
        dueByDay
            .computeIfAbsent(from, day -> new ArrayList<>())
            .add(new Quarantine(infectee, tracing.days(), contacts));
      } else {
        confinements.give(
            new Confinements.Order(
                infectee.person, Confinements.QUARANTINE, from, from + tracing.days(), contacts));
      }
    }
    if (contactTracing != null) {
      // A stream of its own, so that the number infected does not shift these draws.
      contactTracing.trace(
          person,
          current.stratum,
          today,
          tracing,
          contacts,
          stream(luck.events(), person, one.rule(), Purpose.TESTING, -1 - today));
    }
  }

  /** Those who stay home this morning because of their state. */
  Set<Integer> homeByState() {
    return inForce.stream().noneMatch(one -> one.rule().effect() instanceof Effect.StayHome)
        ? Set.of()
        : open.values().stream()
            .filter(one -> byState(one, LATEST_STATE) != FREE)
            .map(one -> one.person)
            .collect(Collectors.toSet());
  }

  private boolean covers(Conditions.InForce one, Case current) {
    return one.covers(model.strata().region(current.stratum), model.strata().age(current.stratum));
  }

  private KeyedRandom stream(long key, int person, Rule rule, Purpose purpose, int event) {
    return draws.seek(Keys.child(Keys.child(key, person), -1L - rule.id()), purpose, event);
  }

  public void rekey(Luck fresh) {
    luck = fresh;
  }

  /** The open cases, by home region. */
  public Map<Integer, List<Saved>> save() {
    IdentityHashMap<Case, List<Due>> due = new IdentityHashMap<>();
    dueByDay.forEach(
        (from, quarantines) ->
            quarantines.forEach(
                one ->
                    due.computeIfAbsent(one.contact(), unused -> new ArrayList<>())
                        .add(new Due(from, one.days(), one.contacts()))));
    return open.values().stream()
        .sorted(Comparator.comparingInt(one -> one.person))
        .map(
            one ->
                new Saved(
                    one.person,
                    one.day,
                    one.stratum,
                    one.state,
                    one.found,
                    one.homeUntil,
                    one.contacts,
                    one.infectees.stream()
                        .flatMapToInt(other -> IntStream.of(other.person, other.day))
                        .toArray(),
                    due.getOrDefault(one, List.of())))
        .collect(Collectors.groupingBy(one -> model.regions().homeOf(one.person())));
  }

  /** An infectee who is not among the cases has recovered, or lives in a region of another run. */
  public void restore(List<Saved> cases) {
    for (Saved saved : cases) {
      Case one = new Case(saved.person(), saved.day());
      one.stratum = saved.stratum();
      one.state = saved.state();
      one.found = saved.found();
      one.homeUntil = saved.homeUntil();
      one.contacts = saved.contacts();
      open.put(one.person, one);
      saved
          .quarantines()
          .forEach(
              due ->
                  dueByDay
                      .computeIfAbsent(due.from(), day -> new ArrayList<>())
                      .add(new Quarantine(one, due.days(), due.contacts())));
    }
    for (Saved saved : cases) {
      for (int k = 0; k < saved.infectees().length; k += 2) {
        Case infectee = open.get(saved.infectees()[k]);
        if (infectee == null || infectee.day != saved.infectees()[k + 1]) {
          infectee = new Case(saved.infectees()[k], saved.infectees()[k + 1]);
          infectee.over = true;
        }
        requireNonNull(open.get(saved.person())).infectees.add(infectee);
      }
    }
  }
}
