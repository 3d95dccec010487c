package io.itinera.config.intervention;

import io.itinera.config.disease.DiseaseReader;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.AgesReader;
import io.itinera.config.tables.TableSource;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.expression.Values;
import io.itinera.model.intervention.Effect;
import io.itinera.model.intervention.Vaccination;
import io.itinera.model.people.Ages;
import io.itinera.model.people.Strata;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a {@code vaccination}: its first dose, the later ones, and who comes first. */
final class VaccinationReader {
  private static final List<String> OF_DOSE =
      List.of("dosesPerDay", "to", "vaccine", "uptake", "efficacy", "delay");
  private static final double MOST_DOSES = 2e9;

  private final Strata strata;
  private final Timeline timeline;
  private final Disease disease;
  private final Inputs inputs;

  VaccinationReader(Strata strata, Timeline timeline, Disease disease, Inputs inputs) {
    this.strata = strata;
    this.timeline = timeline;
    this.disease = disease;
    this.inputs = inputs;
  }

  /** The flows that it adds to the output. */
  static List<String> counts(Node node) {
    int later = node.orEmpty("later").items().size();
    return Stream.concat(
            Stream.of(Vaccination.VACCINATIONS),
            IntStream.range(0, later == 0 ? 0 : later + 1).mapToObj(Vaccination::count))
        .toList();
  }

  Values.Recipe<Effect> read(Node node) {
    node.allow(TableSource.keys(OF_DOSE, "doses", "per", "priority", "again", "later"));
    List<Node> later = node.orEmpty("later").items();
    DoseTable table = node.has("doses") ? table(node, later.size()) : null;
    Set<String> per =
        node.orEmpty("per").items().stream()
            .map(by -> by.choice("division", "region", "age"))
            .collect(Collectors.toUnmodifiableSet());
    List<Integer> pools =
        table != null
            ? table.pools()
            : IntStream.range(0, strata.size())
                .mapToObj(
                    stratum ->
                        strata.of(
                            per.contains("region") ? strata.region(stratum) : 0,
                            per.contains("age") ? strata.age(stratum) : 0))
                .toList();
    List<Values.Recipe<Vaccination.Dose>> doses = new ArrayList<>();
    for (int number = 1; number <= later.size() + 1; number++) {
      Node dose =
          number == 1 ? node : later.get(number - 2).allow(TableSource.keys(OF_DOSE, "after"));
      doses.add(dose(dose, number == 1, supply(dose, number, table, pools)));
    }
    List<Set<Integer>> tiers = tiers(node.orEmpty("priority"));
    boolean again = node.flag("again");
    return values ->
        new Vaccination(
            doses.stream().map(dose -> dose.apply(values)).toList(), pools, tiers, again);
  }

  private DoseTable table(Node node, int later) {
    Node doses = node.get("doses");
    if (node.has("per")) {
      throw node.get("per")
          .problem("the table's columns say how its doses are divided", "Remove 'per'.");
    }
    if (!doses.isMap()
        && !doses.isList()
        && !Double.isNaN(Numbers.parse(doses.plain().toString()))) {
      throw doses.problem("'doses' is a table", "For a number, write dosesPerDay.");
    }
    DoseTable table =
        inputs.cached(
            DoseTable.class,
            List.of(doses, doses.place(), strata, timeline),
            () -> new DoseTable(doses, strata, timeline, inputs));
    if (table.last() > later + 1) {
      throw doses.problem(
          "the table has dose " + table.last() + ", and nothing says what it does",
          "Describe each dose after the first under 'later', or leave it out with except: {dose: "
              + table.last()
              + "}.");
    }
    return table;
  }

  private static Values.@Nullable Recipe<Quantity> listed(
      Node dose, int number, @Nullable DoseTable table) {
    Quantity rows = table == null ? null : table.supply(number).orElse(null);
    if (rows != null && dose.has("dosesPerDay")) {
      throw dose.get("dosesPerDay")
          .problem("the table gives these doses already", "Keep one of 'doses' and 'dosesPerDay'.");
    }
    return rows == null ? null : values -> rows;
  }

  /** Null for a later dose that goes to all who are due. */
  private Values.@Nullable Recipe<Quantity> supply(
      Node dose, int number, @Nullable DoseTable table, List<Integer> pools) {
    Values.Recipe<Quantity> rows = listed(dose, number, table);
    if (rows != null || (number > 1 && !dose.has("dosesPerDay"))) {
      return rows;
    }
    Expression doses = inputs.expression(dose.get("dosesPerDay"));
    return values -> {
      Quantity perDay = values.within(doses, "number of doses", 0, MOST_DOSES);
      if (perDay.variesByRegion()
          && !IntStream.range(0, pools.size())
              .allMatch(
                  stratum -> pools.get(stratum) < 0 || perDay.agree(stratum, pools.get(stratum)))) {
        throw doses
            .place()
            .problem(
                "the number of doses '" + doses + "' changes with the region or the age group",
                "Give it one value for all who share it, or give each its own doses with per:"
                    + " region, per: age or per: [region, age].");
      }
      return perDay;
    };
  }

  private Values.Recipe<Vaccination.Dose> dose(
      Node node, boolean first, Values.@Nullable Recipe<Quantity> supply) {
    if (node.has("vaccine")) {
      throw node.get("vaccine")
          .problem(
              "the scenario has no 'vaccines'",
              "Add them, as in vaccines: {" + node.get("vaccine").text() + ": {infection: 0.7}}.");
    }
    Map<Integer, Integer> moves = moves(node.get("to"));
    Expression after =
        supply == null ? inputs.expression(node.get("after")) : inputs.expression(node, "after", 1);
    Expression uptake = inputs.expression(node, "uptake", 1);
    Expression efficacy = inputs.expression(node, "efficacy", 1);
    Expression delay = inputs.expression(node, "delay", 0);
    return values -> {
      Quantity acts = values.share(efficacy, "efficacy");
      if (!first && acts.variesInTime()) {
        throw efficacy
            .place()
            .problem(
                "the efficacy of a later dose, '" + efficacy + "', changes with the day",
                "Let it differ only by region or age.");
      }
      return new Vaccination.Dose(
          supply == null ? null : supply.apply(values),
          values.days(after, "interval", 1),
          values.fixed(uptake, "uptake", 0, 1),
          acts,
          values.days(delay, "delay", 0),
          moves);
    };
  }

  private Map<Integer, Integer> moves(Node to) {
    if (to.isList() || (to.isMap() && to.entries().isEmpty())) {
      throw to.problem(
          "a dose leads to one state",
          "Name it, as in to: V, or one for each state that it acts on, as in to: {S: V, R: RV}.");
    }
    List<String> states = disease.states();
    Map<Integer, Integer> moves = new TreeMap<>();
    (to.isMap() ? to.entries() : Map.of(states.get(Disease.SUSCEPTIBLE), to))
        .forEach(
            (name, target) -> {
              int from = DiseaseReader.state(Node.scalar(target.place(), name), states);
              int state = DiseaseReader.state(target, states);
              if (state == Disease.SUSCEPTIBLE || state == from) {
                throw target.problem(
                    "this needs a state other than the first, and than the one that is dosed",
                    "Name the state of the vaccinated.");
              }
              if (!disease.infectable().get(from)) {
                throw target.problem(
                    "a dose acts only on states that an infection lists in its 'from', and "
                        + name
                        + " is in none",
                    "Add it there; with a chance of 0 it stays immune.");
              }
              moves.put(from, state);
            });
    return Collections.unmodifiableMap(moves);
  }

  private List<Set<Integer>> tiers(Node priority) {
    Ages ages = strata.ages();
    List<Set<Integer>> tiers = new ArrayList<>();
    Set<Integer> rest =
        IntStream.range(0, ages.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
    for (Node tier : priority.items()) {
      Set<Integer> groups =
          tier.items().stream()
              .map(name -> AgesReader.age(name.text(), name.place(), ages.names()))
              .collect(Collectors.toUnmodifiableSet());
      if (!rest.containsAll(groups)) {
        throw tier.problem("an age group is in the order twice", "Keep its first place.");
      }
      rest.removeAll(groups);
      tiers.add(groups);
    }
    tiers.add(rest);
    return tiers;
  }
}
