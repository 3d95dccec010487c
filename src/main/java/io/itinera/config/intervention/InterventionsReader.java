package io.itinera.config.intervention;

import static java.util.Objects.requireNonNull;

import io.itinera.config.disease.InfectionsReader;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.AgesReader;
import io.itinera.config.travel.MobilityReader;
import io.itinera.engine.isolation.Isolation;
import io.itinera.model.Scenario;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Measures;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Intervention;
import io.itinera.model.intervention.Scaling;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.model.setting.Setting;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads {@code interventions} and {@code counterfactuals}. */
public final class InterventionsReader {

  private static final List<String> KINDS =
      List.of(
          "mobility",
          "contacts",
          "settings",
          "imports",
          "parameters",
          "covariates",
          "stayHome",
          "testing",
          "vaccination");
  private static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  "name", "from", "to", "shift", "regions", "ages", "trigger", "move", "remove"),
              KINDS.stream())
          .toList();

  /** A counterfactual's name is also a folder's. */
  private static final Pattern FOLDER =
      Pattern.compile("(?i)(?!.*\\.(csv|json|html)$)[a-z0-9]([\\w .%+-]{0,78}[\\w%+])?");

  private static final int FOREVER = 1_000_000_000;

  private final Strata strata;
  private final Timeline timeline;
  private final Disease disease;
  private final Inputs inputs;
  private final MobilityEffects mobility;
  private final PersonalEffects personal;
  private final SettingEffects inSettings;

  /** The measures that a trigger can watch. */
  private final List<String> watchable;

  private final VaccinationReader vaccination;

  private final ChangedNames changed;
  private int count;

  public InterventionsReader(
      Strata strata,
      Timeline timeline,
      Disease disease,
      List<Setting> settings,
      MobilityReader mobility,
      ChangedNames changed,
      Inputs inputs) {
    this.changed = changed;
    this.strata = strata;
    this.timeline = timeline;
    this.disease = disease;
    this.inputs = inputs;
    this.mobility =
        new MobilityEffects(
            mobility,
            settings.stream().anyMatch(Setting::hasCommuters),
            strata.regions(),
            timeline,
            inputs);
    personal = new PersonalEffects(disease, settings, inputs);
    inSettings = new SettingEffects(settings, inputs);
    watchable = new Measures(disease, Setting.names(settings), List.of(), List.of()).names();
    vaccination = new VaccinationReader(strata, timeline, disease, inputs);
  }

  public Map<String, List<Intervention>> counterfactuals(Node node, List<Intervention> baseline) {
    Map<String, List<Intervention>> counterfactuals = new LinkedHashMap<>();
    Set<String> folders = new HashSet<>(Set.of(Scenario.BASELINE));
    int first = count;
    inputs.problems.each(
        node.entries().keySet(),
        name -> {
          Node list = requireNonNull(node.entries().get(name));
          if (!FOLDER.matcher(name).matches() || !folders.add(name.toLowerCase(Locale.ROOT))) {
            throw list.problem(
                "'" + name + "' cannot name a counterfactual's folder",
                "Use a name of its own, other than baseline, made of plain letters, digits,"
                    + " spaces and - _ . % +.");
          }
          // Alternatives to one another then share their luck too.
          count = first;
          counterfactuals.put(name, read(list, baseline));
        });
    return Collections.unmodifiableMap(counterfactuals);
  }

  /** Some earlier interventions, with a list's additions, moves and removals. */
  public List<Intervention> read(Node list, List<Intervention> earlier) {
    List<Intervention> all = new ArrayList<>(earlier);
    inputs.problems.each(
        list.items(),
        item -> {
          item.allow(KEYS);
          if (item.has("move") || item.has("remove")) {
            edit(item.allow("move", "remove"), all);
          } else if (KINDS.stream().noneMatch(item::has)) {
            throw item.problem(
                "this intervention does nothing", "Add one of: " + Spelling.list(KINDS) + ".");
          } else {
            inputs.problems.each(
                KINDS.stream().filter(item::has).toList(), kind -> add(item, kind, all));
          }
        });
    return List.copyOf(all);
  }

  private void edit(Node item, List<Intervention> all) {
    List<String> names =
        all.stream().map(Intervention::name).filter(name -> !name.isEmpty()).distinct().toList();
    BiConsumer<String, Place> check =
        (name, place) -> {
          if (!names.contains(name)) {
            throw place.unknown("intervention", name, names);
          }
        };
    item.orEmpty("move")
        .entries()
        .forEach(
            (name, days) -> {
              check.accept(name, days.place());
              if (all.stream()
                  .anyMatch(
                      one ->
                          one.name().equals(name)
                              && one.firstDay() == 0
                              && one.lastDay() == FOREVER
                              && one.shifts().isEmpty())) {
                inputs.warn(
                    days.place(),
                    "'"
                        + name
                        + "' holds from the first day to the last, so a move later delays its"
                        + " start, and a move earlier changes nothing.");
              }

              all.replaceAll(
                  one -> one.name().equals(name) ? one.shiftedBy(inputs.expression(days)) : one);
            });
    for (Node name : item.orEmpty("remove").items()) {
      check.accept(name.text(), name.place());
      all.removeIf(one -> one.name().equals(name.text()));
    }
  }

  private void add(Node item, String kind, List<Intervention> all) {
    Node node = item.get(kind);
    int first = item.find("from").map(date -> timeline.day(date.date())).orElse(0);
    int last = item.find("to").map(date -> timeline.day(date.date())).orElse(FOREVER);
    if (last < first && item.has("from")) {
      throw item.get("to").problem("'to' is before 'from'", "Swap the dates.");
    }
    if (first >= timeline.days() || last < 0) {
      inputs.warn(
          item.place(),
          "these dates are outside the run, " + timeline.start() + " to " + timeline.last() + ".");
    }
    checkScope(item, kind, node);
    boolean listsCordon =
        kind.equals("mobility") && node.has("cordon") && !node.get("cordon").is("true");
    BitSet regions =
        subset(
            listsCordon ? node.get("cordon") : item.orEmpty("regions"),
            strata.regions().size(),
            id -> strata.regions().require(id.text(), id.place()));
    BitSet ages =
        subset(
            item.orEmpty("ages"),
            strata.ages().size(),
            name -> AgesReader.age(name.text(), name.place(), strata.ages().names()));
    List<String> counts = counts(kind, node);
    for (String flow : counts) {
      if (disease.counts().contains(flow) || disease.countsPeople(flow)) {
        throw node.problem(
            "this counts '" + flow + "', and so does the disease", "Rename it in the disease.");
      }
    }
    boolean changes = kind.equals("parameters") || kind.equals("covariates");
    Iterator<String> names = node.entries().keySet().iterator();
    if (item.has("trigger") && (changes || (kind.equals("imports") && node.has("rate")))) {
      changed.noteSwitched(changes ? node.entries().keySet() : Set.of());
    }
    for (Values.Recipe<Effect> effect : effects(kind, node)) {
      all.add(
          new Intervention(
              count++,
              item.text("name", ""),
              first,
              item.has("to") && !item.has("from"),
              last,
              item.find("shift").map(inputs::expression).stream().toList(),
              regions,
              ages,
              item.find("trigger")
                  .map(trigger -> TriggerReader.read(trigger, watchable, inputs))
                  .orElse(null),
              effect,
              changes ? names.next() : "",
              namesIn(item),
              counts,
              node.place()));
    }
  }

  private List<String> counts(String kind, Node node) {
    List<String> events =
        switch (kind) {
          case "testing" ->
              node.has("tracing")
                  ? List.of(Isolation.ISOLATIONS, Isolation.QUARANTINES)
                  : List.of(Isolation.ISOLATIONS);
          case "vaccination" -> VaccinationReader.counts(node);
          default -> List.of();
        };
    return Stream.concat(events.stream(), inSettings.counts(kind, node).stream()).toList();
  }

  private static void checkScope(Node item, String kind, Node node) {
    boolean trips = kind.equals("mobility");
    boolean replaces = trips && MobilityEffects.replaces(node);
    if (item.has("trigger") && replaces) {
      throw item.get("trigger")
          .problem(
              "a trigger cannot switch a freeze or a replay of trips",
              "Give it dates, or scale the mobility in its place.");
    }
    if (replaces && item.has("ages")) {
      throw item.get("ages")
          .problem(
              "trips are frozen or replayed for all ages at once",
              "Remove 'ages', or use 'scale'.");
    }
    boolean listed = trips && node.has("cordon") && !node.get("cordon").is("true");
    if (listed && item.has("regions")) {
      throw item.get("regions")
          .problem(
              "the cordon has its own list of regions", "Write cordon: true, or remove 'regions'.");
    }
    if (trips
        && (node.has("cordon") || node.has("direction"))
        && !listed
        && !item.has("regions")
        && !item.has("trigger")) {
      throw node.problem(
          "there is no boundary to cross", "Name the regions, as in regions: [A, B].");
    }
  }

  private static BitSet subset(Node list, int size, ToIntFunction<Node> index) {
    if (!list.isEmpty() && list.items().isEmpty()) {
      throw list.problem("the list is empty", "Add to it, or remove the key to mean all.");
    }
    BitSet chosen = new BitSet();
    if (list.isEmpty() || list.is(Regions.ALL)) {
      chosen.set(0, size);
    } else {
      list.items().stream().mapToInt(index).forEach(chosen::set);
    }
    return chosen;
  }

  private List<Values.Recipe<Effect>> effects(String kind, Node node) {
    return switch (kind) {
      case "mobility" -> List.of(mobility.read(node));
      case "contacts" -> List.of(contacts(inputs.expression(node.allow("scale").get("scale"))));
      case "settings" -> inSettings.read(node);
      case "imports" -> List.of(imports(node));
      case "stayHome" -> List.of(personal.stayHome(node));
      case "testing" -> List.of(personal.testing(node));
      case "vaccination" -> List.of(vaccination.read(node));
      default ->
          node.entries().entrySet().stream()
              .map(entry -> change(entry.getKey(), entry.getValue()))
              .toList();
    };
  }

  private static Values.Recipe<Effect> contacts(Expression scale) {
    return new Scaling(scale, false);
  }

  private Values.Recipe<Effect> imports(Node node) {
    if (only(node.has("rate") ? node.without("state") : node, "scale", "rate").equals("scale")) {
      Expression scale = inputs.expression(node.get("scale"));
      return new Scaling(scale, true);
    }
    Effect extra =
        new Effect.ExtraImports(
            inputs.expression(node.get("rate")), InfectionsReader.ofImport(node, disease));
    return values -> extra;
  }

  private static String only(Node node, String... keys) {
    if (node.allow(keys).entries().size() != 1) {
      throw node.problem("this needs exactly one of " + String.join(", ", keys), "Keep one.");
    }
    return node.entries().keySet().iterator().next();
  }

  private Values.Recipe<Effect> change(String name, Node node) {

    String how = node.isMap() ? only(node, "value", "scale", "freeze") : "value";
    Effect effect;
    if (how.equals("freeze")) {
      int day =
          node.get("freeze").dayIn(timeline, "Use a date in that range, or give the value itself.");
      changed.noteFrozen(name, day, node.place());
      effect = new Effect.Change(name, new Effect.Frozen(day));
    } else {
      Expression given = inputs.expression(node.isMap() ? node.get(how) : node);
      changed.noteGiven(name, given, node.place());
      effect = new Effect.Change(name, new Effect.Given(given, how.equals("scale")));
    }
    return values -> effect;
  }

  /** The words of an entry's numbers, among which are the names that they use. */
  private static Set<String> namesIn(Node item) {
    Stream<Node> parts =
        item.isMap()
            ? item.without("name").without("regions").without("ages").entries().values().stream()
            : item.isList() ? item.items().stream() : Stream.empty();
    return item.isMap() || item.isList()
        ? parts.flatMap(part -> namesIn(part).stream()).collect(Collectors.toSet())
        : Stream.concat(
                Stream.of(item.plain().toString()),
                Arrays.stream(item.plain().toString().split("[^\\p{L}\\p{N}_]+")))
            .collect(Collectors.toSet());
  }
}
