package io.itinera.config.intervention;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.setting.DayCounts;
import io.itinera.model.setting.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the interventions that close, thin or empty a setting. */
final class SettingEffects {
  private final List<Setting> settings;
  private final Inputs inputs;

  SettingEffects(List<Setting> settings, Inputs inputs) {
    this.settings = settings;
    this.inputs = inputs;
  }

  /** One effect for each setting that is named. */
  List<Values.Recipe<Effect>> read(Node node) {
    if (node.entries().isEmpty()) {
      throw node.problem("no setting is named", "Write settings: {school: closed}, or the like.");
    }
    return node.entries().entrySet().stream()
        .map(
            entry ->
                read(
                    Setting.find(settings, entry.getKey(), entry.getValue().place()),
                    entry.getValue()))
        .toList();
  }

  private Values.Recipe<Effect> read(int setting, Node written) {
    boolean optional = settings.get(setting).kind() == Setting.Kind.GROUP;
    if (!written.is("closed") && (!written.isMap() || written.entries().isEmpty())) {
      throw written.problem(
          "this does not say what happens to '" + settings.get(setting).name() + "'",
          optional
              ? "Write closed, {scale: 0.5} or {away: 0.5}."
              : "Write closed or {scale: 0.5}.");
    }
    Node node =
        written.isMap()
            ? written.allow("scale", "away", "atHome")
            : Node.map(
                written.place(),
                Map.of(
                    optional ? "away" : "scale",
                    Node.scalar(written.place(), optional ? "1" : "0")));
    if (node.has("away") && !optional) {
      throw node.get("away")
          .problem("people can stay away only from a setting of kind: group", "Use 'scale'.");
    }
    if (node.has("atHome") && !node.has("away")) {
      throw node.get("atHome")
          .problem(
              "'atHome' is for those who stay away, and nobody does",
              "Add 'away'; away: 1 closes the setting.");
    }
    if (node.has("atHome")
        && settings.stream().noneMatch(one -> one.kind() == Setting.Kind.HOUSEHOLD)) {
      throw node.get("atHome")
          .problem(
              "the scenario has no households",
              "Add a setting of kind: household, or remove this.");
    }
    Expression scale = inputs.expression(node, "scale", 1);
    Expression away = inputs.expression(node, "away", 0);
    Expression atHome = inputs.expression(node, "atHome", 1);
    return values ->
        new Effect.InSetting(
            setting,
            values.forAllAges(scale, "scale", 0, 1000),
            values.share(away, "share away"),
            values.within(atHome, "factor at home", 1, 1000));
  }

  /** The person-days that one kind of intervention counts. */
  List<String> counts(String kind, Node node) {
    List<String> counts = new ArrayList<>();
    boolean confines = kind.equals("testing") || kind.equals("stayHome");
    if (confines && !settings.isEmpty()) {
      counts.add(DayCounts.ISOLATED);
      if (node.has("tracing")) {
        counts.add(DayCounts.QUARANTINED);
      }
    }
    if (confines
        || kind.equals("settings")
        || (kind.equals("mobility") && settings.stream().anyMatch(Setting::hasCommuters))) {
      counts.addAll(DayCounts.lost(settings));
    }
    return counts;
  }
}
