package io.itinera.config.intervention;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Trigger;
import java.util.List;

/** Reads an intervention's {@code trigger}. */
final class TriggerReader {
  private TriggerReader() {}

  /** {@code measures} are those that it may watch. */
  static Values.Recipe<Trigger> read(Node node, List<String> measures, Inputs inputs) {
    Node measure = node.allow("measure", "on", "off", "days", "delay", "together").get("measure");

    if (!measures.contains(measure.text())) {
      throw measure.place().unknown("measure", measure.text(), measures);
    }
    Expression on = inputs.expression(node.get("on"));
    Expression off = node.find("off").map(inputs::expression).orElse(on);
    Expression days = inputs.expression(node, "days", 7);
    Expression delay = inputs.expression(node, "delay", 0);
    boolean together = node.flag("together");
    String watched = measure.text();
    return values -> {
      Quantity up =
          together
              ? values.forEverybody(on, "threshold", 0, 1e12)
              : values.forAllAges(on, "threshold", 0, 1e12);
      Quantity down =
          together
              ? values.forEverybody(off, "threshold", 0, 1e12)
              : values.forAllAges(off, "threshold", 0, 1e12);
      if (up.combine(down, (high, low) -> high - low).firstOutside(0, 1e12).isPresent()) {
        throw off.place()
            .problem("the threshold for off is above that for on", "It must be at most that.");
      }
      return new Trigger(
          watched,
          up,
          down,
          values.days(days, "number of days", 1),
          values.days(delay, "delay", 0),
          together);
    };
  }
}
