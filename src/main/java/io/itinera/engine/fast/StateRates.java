package io.itinera.engine.fast;

import io.itinera.engine.random.KeyedRandom;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.State;
import io.itinera.model.expression.Quantity;
import io.itinera.model.people.Strata;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What an agent needs to know of a state, in one place so that a step follows few references. */
final class StateRates {
  final State state;
  final boolean mixing;

  /** Whether somebody in it needs no agent. */
  final boolean inert;

  /** Whether it can be infected, and is not the first. */
  final boolean partlyImmune;

  /** Whether it is that, and {@link Immunity} sees to its ways out. */
  final boolean resting;

  final boolean timed;
  final boolean infectious;

  /** The infection that it passes on, if there is just one; else -1. */
  private final int onlyInfection;

  final Quantity exitRate;

  /** Contacts per day, before any are thinned. */
  final Quantity contactRate;

  /** Whether every region has the first one's contact rates, which then stay in the cache. */
  final boolean contactsByAge;

  /** Whether others' contacts are the same whenever somebody leaves it. */
  final boolean unnoticed;

  /** Where its ways out begin among those of all states. */
  final int firstWay;

  /** Where its one way out leads; -1 if it has none or several. */
  final int onlyNext;

  /** The mean stay, if it is left at one constant rate; else 0. */
  final double meanStay;

  /** Whether plans made in it hold only to the end of the rates' window. */
  final boolean provisional;

  /** {@code infectable} and {@code carriers} are the disease's. */
  StateRates(
      Model model,
      Rates rates,
      int index,
      Quantity contactRate,
      BitSet infectable,
      BitSet carriers) {
    this.contactRate = contactRate;
    Strata strata = model.strata();
    contactsByAge =
        contactRate.variesByRegion()
            && IntStream.range(0, strata.size())
                .allMatch(stratum -> contactRate.agree(stratum, strata.age(stratum)));
    state = rates.state(index);
    mixing = state.isMixing();

    partlyImmune = index != Disease.SUSCEPTIBLE && infectable.get(index);
    resting = partlyImmune && !state.isTimed() && !carriers.get(index);
    inert = state.isInert() || resting;
    timed = state.isTimed();
    infectious = state.isInfectious();
    exitRate = state.exitRate();
    onlyInfection = state.onlyInfection();
    provisional =
        exitRate.hasWindow()
            || contactRate.hasWindow()
            || (model.relocates(index) && rates.bounds().trips().hasWindow());
    onlyNext = state.exits() == 1 ? state.exit(0).to() : -1;
    meanStay = !timed && exitRate.isConstant() ? 1 / exitRate.at(0, 0) : 0;
    unnoticed =
        !partlyImmune
            && IntStream.range(0, state.exits())
                .map(way -> state.exit(way).to())
                .allMatch(to -> !infectable.get(to) && model.state(to).isMixing() == mixing);
    firstWay = IntStream.range(0, index).map(earlier -> model.state(earlier).exits()).sum();
  }

  int pickInfection(KeyedRandom draws, double time, int stratum) {
    return onlyInfection >= 0 ? onlyInfection : state.pickInfection(draws, time, stratum).index();
  }
}
