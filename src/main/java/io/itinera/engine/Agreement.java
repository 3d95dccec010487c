package io.itinera.engine;

import io.itinera.engine.day.Conditions;
import io.itinera.engine.isolation.Isolation;
import io.itinera.engine.vaccination.Campaigns;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.ReportingLayer;
import io.itinera.model.disease.State;
import io.itinera.model.expression.Quantity;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Rule;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.travel.Movement;
import io.itinera.model.travel.Travel;
import io.itinera.model.travel.TripMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether two models, whose runs have been the same so far, are sure to simulate one more day
 * alike. It compares every evaluated number that an engine reads, and says no when in doubt.
 */
record Agreement(Engine engine, Model one, Model other) {
  /** {@code newRates} says that the day is the first of its rates' window. */
  boolean holdsOn(Conditions ours, Conditions theirs, boolean newRates) {
    int day = ours.day();
    return (day > 0 || sameStart())
        && (engine.hasAgents()
            ? !newRates || samePlans(ours.rates(), theirs.rates(), day)
            : everyRate(ours.rates(), theirs.rates(), (a, b) -> sameSlots(a, b, day)))
        && sameRules(ours, theirs)
        && sameChances(ours.rates(), theirs.rates(), day)
        && IntStream.range(0, one.reporting().size())
            .allMatch(k -> sameOn(day, ours.rates().reported(k), theirs.rates().reported(k)))
        && Arrays.equals(ours.drift(), theirs.drift())
        && sameTravel(day)
        && (!one.scenario().hasSettings()
            || same(one.mobility().on(day), other.mobility().on(day)));
  }

  /** What is fixed for the whole run. */
  private boolean sameStart() {
    return one.scenario().dependence().equals(other.scenario().dependence())
        && one.measures().names().equals(other.measures().names())
        && one.infectiousnessShape() == other.infectiousnessShape()
        && one.away() == other.away()
        && one.perTrip() == other.perTrip()
        && sameSeeding()
        && IntStream.range(0, one.scenario().settings().size())
            .allMatch(
                k ->
                    one.rates().settings().get(k).crowding()
                        == other.rates().settings().get(k).crowding())
        && IntStream.range(0, one.reporting().size())
            .allMatch(k -> same(one.reporting().get(k), other.reporting().get(k)))
        && (!engine.hasAgents()
            || (Isolation.watchedStates(one).equals(Isolation.watchedStates(other))
                && sameDepartures()));
  }

  private boolean sameSeeding() {
    for (int stratum = 0; stratum < one.strata().size(); stratum++) {
      for (int state = 0; state < one.states(); state++) {
        if (one.seeding().expected(stratum, state) != other.seeding().expected(stratum, state)
            || one.seeding().people(stratum, state) != other.seeding().people(stratum, state)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean same(ReportingLayer a, ReportingLayer b) {
    return a.delays() == b.delays()
        && a.isDispersed() == b.isDispersed()
        && a.isByAge() == b.isByAge()
        && IntStream.range(0, Math.min(one.days(), other.days()))
            .allMatch(day -> a.isClosed(day) == b.isClosed(day))
        && IntStream.range(0, a.delays()).allMatch(k -> a.delayChance(k) == b.delayChance(k))
        && IntStream.range(0, 7).allMatch(day -> a.weekdayFactor(day) == b.weekdayFactor(day))
        && IntStream.range(0, one.strata().size())
            .allMatch(stratum -> a.dispersion(stratum) == b.dispersion(stratum));
  }

  /** Except under visits, agents plan by the trips of the whole run. */
  private boolean sameDepartures() {
    Quantity a = one.mobility().departures();
    Quantity b = other.mobility().departures();
    return one.mobility().movement() instanceof Movement.Visit
        || (sameLayout(a, b) && sameValues(a, b, 0, one.days(), one.regions().size()));
  }

  /**
   * Agents plan as far ahead as the rates are known, so these must agree on later days too. They
   * must also be stored alike, since a constant rate and a table of it round differently.
   */
  private boolean samePlans(Rates ours, Rates theirs, int day) {
    BiPredicate<Quantity, Quantity> same =
        (a, b) ->
            sameLayout(a, b)
                // One without a window is the same in every window.
                && ((day > 0 && !a.hasWindow())
                    || sameValues(
                        a, b, day, a.hasWindow() ? ours.until() : one.days(), one.strata().size()));
    return same.test(ours.bounds().contacts(), theirs.bounds().contacts())
        && same.test(ours.bounds().trips(), theirs.bounds().trips())
        && same.test(ours.bounds().imports(), theirs.bounds().imports())
        && IntStream.range(0, ours.settings().size())
            .allMatch(
                k ->
                    same.test(ours.bounds().settings().get(k), theirs.bounds().settings().get(k))
                        && same.test(
                            ours.settings().get(k).weight(), theirs.settings().get(k).weight()))
        && everyRate(ours, theirs, same);
  }

  private boolean everyRate(Rates ours, Rates theirs, BiPredicate<Quantity, Quantity> same) {
    for (int index = 0; index < one.states(); index++) {
      State a = ours.state(index);
      State b = theirs.state(index);
      for (InfectionRates infection : ours.infections()) {
        if (!same.test(
            infection.transmission(index),
            theirs.infections().get(infection.index()).transmission(index))) {
          return false;
        }
      }
      for (int way = 0; way < a.exits(); way++) {
        State.Exit x = a.exit(way);
        State.Exit y = b.exit(way);
        if (!same.test(x.weight(), y.weight())
            || (a.isTimed()
                && !(same.test(x.stay().mean(), y.stay().mean())
                    && same.test(x.stay().sd(), y.stay().sd())))) {
          return false;
        }
      }
    }
    return IntStream.range(0, ours.infections().size())
        .allMatch(k -> same.test(ours.imports(k), theirs.imports(k)));
  }

  private boolean sameChances(Rates ours, Rates theirs, int day) {
    for (InfectionRates infection : ours.infections()) {
      List<Quantity> a = infection.chances();
      List<Quantity> b = theirs.infections().get(infection.index()).chances();
      if (!IntStream.range(0, a.size()).allMatch(k -> sameSlots(a.get(k), b.get(k), day))) {
        return false;
      }
    }
    return true;
  }

  private boolean sameRules(Conditions ours, Conditions theirs) {
    List<Conditions.InForce> a = readDaily(ours);
    List<Conditions.InForce> b = readDaily(theirs);
    return a.size() == b.size()
        && IntStream.range(0, a.size())
            .allMatch(
                k ->
                    a.get(k).regions().equals(b.get(k).regions())
                        && same(a.get(k).rule(), b.get(k).rule(), ours.day()));
  }

  /** The other rules have had their effect on the rates and the trips. */
  private static List<Conditions.InForce> readDaily(Conditions day) {
    List<Conditions.InForce> rules = new ArrayList<>(day.inForce());
    rules.removeIf(
        one ->
            one.rule().effect() instanceof Effect.Change
                || one.rule().effect() instanceof Effect.ExtraImports
                || one.rule().effect() instanceof Effect.Replay);
    return rules;
  }

  private boolean same(Rule ours, Rule theirs, int day) {
    Effect first = ours.effect();
    Effect second = theirs.effect();
    // A personal rule's id keys its draws.
    if (!ours.ages().equals(theirs.ages())
        || (first instanceof Effect.Personal && ours.id() != theirs.id())) {
      return false;
    }
    if (first instanceof Effect.Contacts a && second instanceof Effect.Contacts b) {
      return sameOn(day, a.scale(), b.scale());
    }
    if (first instanceof Effect.ImportScale a && second instanceof Effect.ImportScale b) {
      return sameOn(day, a.scale(), b.scale());
    }
    if (first instanceof Effect.Trips a && second instanceof Effect.Trips b) {
      return sameOn(day, a.scale(), b.scale())
          && a.direction() == b.direction()
          && a.pairs().equals(b.pairs())
          && Conditions.hasOwnBoundaries(ours) == Conditions.hasOwnBoundaries(theirs);
    }
    if (first instanceof Effect.InSetting a && second instanceof Effect.InSetting b) {
      return a.setting() == b.setting()
          && sameOn(day, a.scale(), b.scale())
          && sameOn(day, a.away(), b.away())
          && sameOn(day, a.atHome(), b.atHome());
    }
    if (first instanceof Effect.StayHome a && second instanceof Effect.StayHome b) {
      return a.states().equals(b.states())
          && sameOn(day, a.compliance(), b.compliance())
          && sameOn(day, a.contacts(), b.contacts());
    }
    if (first instanceof Effect.Testing a && second instanceof Effect.Testing b) {
      return a.states().equals(b.states())
          && a.days() == b.days()
          && sameOn(day, a.probability(), b.probability())
          && sameOn(day, a.contacts(), b.contacts())
          && same(a.tracing(), b.tracing(), day);
    }
    return first instanceof Vaccination a
        && second instanceof Vaccination b
        && Campaigns.haveSameQueues(one, other)
        && a.actsAs(b, (x, y) -> sameOn(day, x, y));
  }

  private boolean same(Effect.@Nullable Tracing a, Effect.@Nullable Tracing b, int day) {
    if (a == null || b == null) {
      return a == null && b == null;
    }
    return a.delay() == b.delay()
        && a.days() == b.days()
        && a.lookback() == b.lookback()
        && a.closures().equals(b.closures())
        && sameOn(day, a.others(), b.others())
        && IntStream.range(0, a.probabilities().size())
            .allMatch(k -> sameOn(day, a.probabilities().get(k), b.probabilities().get(k)));
  }

  private boolean sameTravel(int day) {
    Travel a = one.travel(day);
    Travel b = other.travel(day);
    // The day before has passed this test.
    return (day > 0 && a.equals(one.travel(day - 1)) && b.equals(other.travel(day - 1)))
        || (same(a.trips(), b.trips())
            && same(a.visitors(), b.visitors())
            && IntStream.range(0, one.regions().size())
                .allMatch(home -> a.wanted(home) == b.wanted(home)));
  }

  private static boolean same(TripMatrix a, TripMatrix b) {
    for (int row = 0; !a.equals(b) && row < a.regions(); row++) {
      if (a.start(row + 1) != b.start(row + 1) || a.total(row) != b.total(row)) {
        return false;
      }
      for (int entry = a.start(row); entry < a.start(row + 1); entry++) {
        if (a.column(entry) != b.column(entry) || a.trips(row, entry) != b.trips(row, entry)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The mean field integrates slot by slot, so a day must be divided alike too. */
  private boolean sameSlots(Quantity a, Quantity b, int day) {
    return Math.max(1, a.slotsPerDay()) == Math.max(1, b.slotsPerDay()) && sameOn(day, a, b);
  }

  private boolean sameOn(int day, Quantity a, Quantity b) {
    return sameValues(a, b, day, day + 1, one.strata().size());
  }

  private static boolean sameLayout(Quantity a, Quantity b) {
    return a.slotsPerDay() == b.slotsPerDay() && a.hasWindow() == b.hasWindow();
  }

  private static boolean sameValues(Quantity a, Quantity b, int from, int until, int strata) {
    int perDay = Math.max(a.slotsPerDay(), b.slotsPerDay());
    int slots = Math.max(1, (until - from) * perDay);
    int width = a.variesByRegion() || b.variesByRegion() ? strata : 1;
    for (int stratum = 0; stratum < width; stratum++) {
      for (int slot = 0; slot < slots; slot++) {
        double time = from + (double) slot / Math.max(1, perDay);
        if (a.at(time, stratum) != b.at(time, stratum)) {
          return false;
        }
      }
    }
    return true;
  }
}
