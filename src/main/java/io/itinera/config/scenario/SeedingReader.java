package io.itinera.config.scenario;

import io.itinera.config.disease.DiseaseReader;
import io.itinera.config.disease.InfectionsReader;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.AgesReader;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.TableSource;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.Imports;
import io.itinera.model.disease.Initial;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Ages;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads how infection gets into the regions: initial people, and imports. */
final class SeedingReader {
  private final Regions regions;
  private final Inputs inputs;

  private final Ages ages;

  SeedingReader(Strata strata, Inputs inputs) {
    regions = strata.regions();
    ages = strata.ages();
    this.inputs = inputs;
  }

  List<Initial> initial(Node node, Disease disease) {
    List<Initial> initial = new ArrayList<>();
    inputs.problems.each(
        node.items().stream()
            .flatMap(
                item ->
                    item.isMap() && !item.has("file") && !item.has("rows")
                        ? Stream.of(item)
                        : rowsOf(new TableSource(item, inputs)).stream())
            .toList(),
        row -> {
          int state =
              DiseaseReader.state(
                  row.allow("region", "age", "state", "count").get("state"), disease);
          if (state == Disease.SUSCEPTIBLE) {
            throw row.get("state")
                .problem(
                    "everybody who is not listed starts in " + disease.states().get(state),
                    "Remove the row.");
          }
          initial.add(
              new Initial(
                  region(row),
                  row.find("age")
                      .map(age -> AgesReader.age(age.text(), age.place(), ages.names()))
                      .orElse(ages.size()),
                  state,
                  inputs.expression(row.get("count"))));
        });
    initial.sort(
        Comparator.comparingInt(Initial::region)
            .thenComparingInt(Initial::age)
            .thenComparingInt(Initial::state)
            .thenComparing(row -> row.count().toString()));
    return List.copyOf(initial);
  }

  private List<Node> rowsOf(TableSource source) {
    List<Node> rows = new ArrayList<>();
    RegionMatcher matcher = new RegionMatcher(regions, source.settings(), inputs);
    try (Table table = source.open()) {
      Map<String, Integer> columns =
          Map.of(
              "region",
              table.require("region"),
              "state",
              table.require("state"),
              "count",
              table.require("count"));
      while (table.next()) {
        Map<String, Node> cells = new TreeMap<>();
        columns.forEach(
            (name, column) ->
                cells.put(name, Node.scalar(table.place(column), table.text(column))));
        if (table.find("age") >= 0 && !table.text(table.find("age")).isEmpty()) {
          cells.put(
              "age", Node.scalar(table.place(table.find("age")), table.text(table.find("age"))));
        }
        int count = table.require("count");
        // A count may be an expression, and one that is a number may be written in any way.
        if (!source.isInline() && table.text(count).matches("[\\d.,\\p{Zs}]+")) {
          cells.put(
              "count", Node.scalar(table.place(count), Numbers.shortest(table.number(count))));
        }
        int column = table.require("region");
        int region =
            table.text(column).equals(Regions.ALL) ? regions.size() : matcher.match(table, column);
        if (region >= 0) {
          cells.put("region", Node.scalar(table.place(column), regions.id(region)));
          rows.add(Node.map(table.place(0), cells));
        }
      }
    }
    matcher.finish();
    return rows;
  }

  List<Imports> imports(Node node, Timeline timeline, Disease disease) {
    List<Imports> imports = new ArrayList<>();
    inputs.problems.each(
        node.items(),
        row -> {
          row.allow("region", "rate", "from", "to", "state");
          int first =
              row.find("from").map(date -> timeline.day(date.date())).orElse(Integer.MIN_VALUE);
          int last =
              row.find("to").map(date -> timeline.day(date.date())).orElse(Integer.MAX_VALUE);
          if (last < first) {
            throw row.get("to").problem("'to' is before 'from'", "Swap the dates.");
          }
          imports.add(
              new Imports(
                  region(row),
                  inputs.expression(row.get("rate")),
                  first,
                  last,
                  InfectionsReader.ofImport(row, disease)));
        });
    imports.sort(
        Comparator.comparingInt(Imports::region)
            .thenComparingInt(Imports::firstDay)
            .thenComparingInt(Imports::lastDay)
            .thenComparing(row -> row.rate().toString()));
    return List.copyOf(imports);
  }

  private int region(Node row) {
    if (!row.has("region")) {
      if (regions.size() > 1) {
        throw row.problem(
            "'region' is missing",
            "Name a region, or write region: all to share the number by population.");
      }
      return 0;
    }
    Node id = row.get("region");
    return id.is(Regions.ALL) ? regions.size() : regions.require(id.text(), id.place());
  }
}
