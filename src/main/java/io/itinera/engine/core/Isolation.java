package io.itinera.engine.core;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Who has to stay home: through symptoms, a test, or tracing. Nobody is recorded unless the model
 * has such a rule. A person who stays home makes no trips, and only a share of their contacts.
 */
public final class Isolation {
  public static final String ISOLATIONS = "isolations";
  public static final String QUARANTINES = "quarantines";

  /** For a person whose every change of state has been told already. */
  public static final int LATEST_STATE = -1;

  private static final double FREE = Double.POSITIVE_INFINITY;

  /** One infection, for as long as it may transmit or be found. */
  private static final class Case {
    final int day;
    final List<Case> infectees = new ArrayList<>(0);
    int stratum;
    int state;
    boolean found;
    boolean over;
    int homeUntil;
    double contacts;

    Case(int day) {
      this.day = day;
    }

    void confine(int today, int days, double share) {
      contacts = today < homeUntil ? Math.min(contacts, share) : share;
      homeUntil = Math.max(homeUntil, today + days);
    }
  }

  private record Quarantine(Case contact, int days, double contacts) {}

  private final Model model;
  private final long key;
  private final Tally tally;
  private final boolean kept;
  private final BitSet followed;
  private final KeyedRandom draws = new KeyedRandom();
  private final Map<Integer, Case> open = new HashMap<>();
  private final Map<Integer, List<Quarantine>> dueByDay = new HashMap<>();
  private List<Conditions.InForce> inForce = List.of();
  private int today;

  Isolation(Model model, long key, Tally tally) {
    this.model = model;
    this.key = key;
    this.tally = tally;
    boolean any = false;
    followed = new BitSet();
    for (Rule rule : model.rules()) {
      Set<Integer> states =
          rule.effect() instanceof Effect.Testing testing
              ? testing.states()
              : rule.effect() instanceof Effect.StayHome stay ? stay.states() : Set.of();
      any |= !states.isEmpty();
      states.forEach(followed::set);
    }
    kept = any;
    if (kept) {
      followed.or(model.scenario().disease().leadingTo(followed));
    }
  }

  /** A person enters a state, or moves to another stratum in it. */
  public void update(int person, int stratum, int state) {
    if (!kept) {
      return;
    }
    if (followed.get(state)) {
      Case current = open.computeIfAbsent(person, id -> new Case(today));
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

  boolean areKept() {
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
    if (current == null) {
      return FREE;
    }
    double share = today < current.homeUntil ? current.contacts : FREE;
    for (Conditions.InForce one : inForce) {
      if (one.rule().effect() instanceof Effect.StayHome stay
          && stay.states().contains(state == LATEST_STATE ? current.state : state)
          && covers(one, current)
          && luck(person, one.rule(), Purpose.COMPLIANCE, 0).chance(stay.compliance())) {
        share = Math.min(share, stay.contacts());
      }
    }
    return share;
  }

  void beginDay(Conditions conditions) {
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
        || !luck(person, one.rule(), Purpose.TESTING, today).chance(testing.probability())) {
      return;
    }
    current.found = true;
    current.confine(today, testing.days(), testing.contacts());
    tally.count(current.stratum, model.measures().find(ISOLATIONS));
    Effect.Tracing tracing = testing.tracing();
    for (Case infectee : current.infectees) {
      if (tracing != null
          && draws.chance(tracing.probability())
          && today - infectee.day <= tracing.lookback()) {
        dueByDay
            .computeIfAbsent(today + tracing.delay(), day -> new ArrayList<>())
            .add(new Quarantine(infectee, tracing.days(), testing.contacts()));
      }
    }
  }

  private boolean covers(Conditions.InForce one, Case current) {
    return one.covers(model.strata().region(current.stratum), model.strata().age(current.stratum));
  }

  private KeyedRandom luck(int person, Rule rule, Purpose purpose, int event) {
    return draws.seek(Keys.child(Keys.child(key, person), -1L - rule.id()), purpose, event);
  }
}
