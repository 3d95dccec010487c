package io.itinera.config.intervention;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.travel.MobilityReader;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.people.Regions;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the interventions on trips. */
final class MobilityEffects {
  private final MobilityReader mobility;
  private final boolean commuters;
  private final Regions regions;
  private final Timeline timeline;
  private final Inputs inputs;

  MobilityEffects(
      MobilityReader mobility,
      boolean commuters,
      Regions regions,
      Timeline timeline,
      Inputs inputs) {
    this.mobility = mobility;
    this.commuters = commuters;
    this.regions = regions;
    this.timeline = timeline;
    this.inputs = inputs;
  }

  static boolean replaces(Node node) {
    return node.has("freeze") || node.has("replay");
  }

  Values.Recipe<Effect> read(Node node) {
    node.allow("scale", "direction", "pairs", "cordon", "freeze", "replay");
    if (mobility.isAbsent() && (!commuters || replaces(node))) {
      throw node.problem("the scenario has no travel to change", "Give it a 'mobility' section.");
    }
    if (replaces(node)) {
      if (node.entries().size() > 1) {
        throw node.problem(
            "'freeze' and 'replay' each stand alone",
            "Put the other keys in an intervention of their own.");
      }
      Effect effect =
          node.has("freeze")
              ? new Effect.Replay(
                  mobility.trips(new Timeline(node.get("freeze").date(), 1), timeline), false)
              : replay(node.get("replay"));
      return values -> effect;
    }
    boolean cordon = node.has("cordon");
    Expression scale =
        cordon ? inputs.expression(node, "scale", 0) : inputs.expression(node.get("scale"));
    Effect.Direction direction =
        node.find("direction")
            .map(
                name ->
                    Effect.Direction.valueOf(
                        name.choice("direction", "inbound", "outbound").toUpperCase(Locale.ROOT)))
            .orElse(cordon ? Effect.Direction.CROSSING : Effect.Direction.ALL);
    Set<Effect.Pair> pairs =
        node.orEmpty("pairs").items().stream()
            .map(this::pair)
            .collect(Collectors.toUnmodifiableSet());
    if (node.has("pairs") && pairs.isEmpty()) {
      throw node.get("pairs").problem("there are no pairs", "List some, or remove the key.");
    }
    return values -> new Effect.Trips(values.within(scale, "scale", 0, 1000), direction, pairs);
  }

  private Effect.Pair pair(Node node) {
    if (node.items().size() != 2) {
      throw node.problem("a pair is an origin and a destination", "Write pairs: [[A, B], [B, A]].");
    }
    int[] ends =
        node.items().stream().mapToInt(id -> regions.require(id.text(), id.place())).toArray();
    return new Effect.Pair(ends[0], ends[1]);
  }

  /** A period of the scenario's trips or of another table, or that table date by date. */
  private Effect replay(Node written) {
    Node node = written.asTable();
    Timeline period = timeline;
    if (node.has("from") || node.has("to")) {
      LocalDate from = node.get("from").date();
      long days = ChronoUnit.DAYS.between(from, node.get("to").date()) + 1;
      if (days < 1) {
        throw node.get("to").problem("'to' is before 'from'", "Swap the dates.");
      }
      period = new Timeline(from, (int) Math.min(days, timeline.days()));
    }
    if (node.has("file") || node.has("rows")) {
      MobilityReader other = mobility.replacedBy(node);
      // Another table need not cover the run's own days if only a period of it is wanted.
      return new Effect.Replay(
          other.sharesTableWith(mobility) ? other.trips(period, timeline) : other.trips(period),
          !node.has("from"));
    }
    node.allow("from", "to", "file", "rows").get("from");
    return new Effect.Replay(mobility.trips(period, timeline), false);
  }
}
