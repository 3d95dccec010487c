package io.itinera.model.disease;

import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** An evaluated {@link Infection}. */
public final class InfectionRates {
  private final int index;
  private final Quantity[] transmission;
  private final Quantity[] chances;
  private final int[] targets;
  private final Quantity susceptibility;
  private final int[] counts;

  public InfectionRates(int index, Disease disease, Measures measures, Values values) {
    this.index = index;
    Infection infection = disease.infections().get(index);
    transmission = new Quantity[disease.states().size()];
    chances = new Quantity[transmission.length];
    targets = new int[transmission.length];
    Arrays.fill(transmission, Quantity.ZERO);
    Arrays.fill(chances, Quantity.ZERO);
    Arrays.fill(targets, -1);
    infection.transmission().forEach((state, rate) -> transmission[state] = values.rate(rate));
    infection
        .sources()
        .forEach(
            (state, source) -> {
              chances[state] = values.share(source.chance(), "chance of infection");
              targets[state] = source.to();
            });
    susceptibility = values.share(infection.susceptibility(), "susceptibility");
    counts = measures.indexes(infection.counts());
  }

  /** Among the disease's infections. */
  public int index() {
    return index;
  }

  /** The contacts per day by which a state passes it on. */
  public Quantity transmission(int state) {
    return transmission[state];
  }

  /** The chance that a contact infects somebody in a state, before {@link #susceptibility}. */
  public Quantity chance(int state) {
    return chances[state];
  }

  /** The state that it leads to from another; -1 if it does not infect that. */
  public int target(int state) {
    return targets[state];
  }

  public Quantity susceptibility() {
    return susceptibility;
  }

  /** The measures that an infection adds to. Callers must not change the array. */
  public int[] counts() {
    return counts;
  }

  /** All that decides whether a contact infects. */
  public List<Quantity> chances() {
    return Stream.concat(Stream.of(susceptibility), Arrays.stream(chances)).toList();
  }

  /** Whether every contact with somebody in the first state infects. */
  public boolean isCertain() {
    return Stream.of(susceptibility, chances[Disease.SUSCEPTIBLE])
        .allMatch(chance -> !chance.hasWindow() && chance.firstOutside(1, 1).isEmpty());
  }
}
