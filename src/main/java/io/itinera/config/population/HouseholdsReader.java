package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Regions;
import io.itinera.model.people.Strata;
import io.itinera.model.population.AgeSpan;
import io.itinera.model.population.Composition;
import io.itinera.model.population.HouseholdSynthesis;
import io.itinera.model.setting.Groups;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import io.itinera.table.Table;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads households from their sizes or their compositions. */
final class HouseholdsReader {
  private static final int LARGEST = 1000;
  private static final String[] NUMBERS = {"households", "groups", "count", "share"};

  /** The share of a region's households that may be unlike those asked for, without a warning. */
  private static final double QUIET = 0.01;

  private HouseholdsReader() {}

  static Groups read(String name, Node node, Strata strata, Inputs inputs) {
    if (node.has("sizes") == node.has("compositions")) {
      throw node.problem(
          "households need exactly one of 'sizes', 'compositions' and 'people'",
          "Give one, as in sizes: {1: 28, 2: 34, 3: 16, 4: 14, 5: 8}.");
    }
    List<AgeSpan> spans = AgeSpansReader.read(node, strata.ages().names(), inputs);
    Node given = node.get(node.has("sizes") ? "sizes" : "compositions");
    HouseholdSynthesis.Result result =
        node.has("sizes")
            ? HouseholdSynthesis.ofSizes(
                name, strata, spans, SizesReader.read(given, LARGEST, strata.regions(), inputs))
            : HouseholdSynthesis.ofCompositions(
                name, strata, spans, compositions(given, strata, inputs));
    warn(
        result.withoutAdult(),
        region -> 0,
        "no adult, since there are more households than adults. Larger households would mend it;"
            + " 'children' says which age groups need an adult.",
        given,
        strata.regions(),
        inputs);
    if (node.has("compositions")) {
      warn(
          result.unlisted(),
          // Rounding alone can change a household for each age.
          region -> spans.size() + QUIET * strata.regions().population(region),
          "a composition that the table lacks, since its own cannot add up to the people of each"
              + " age. Add compositions, or change the ages.",
          given,
          strata.regions(),
          inputs);
    }
    return result.groups();
  }

  private static void warn(
      List<Integer> households,
      IntToDoubleFunction allowed,
      String what,
      Node node,
      Regions regions,
      Inputs inputs) {
    List<Integer> over =
        IntStream.range(0, regions.size())
            .filter(region -> households.get(region) > allowed.applyAsDouble(region))
            .boxed()
            .toList();
    int count = over.stream().mapToInt(households::get).sum();
    if (count > 0) {
      inputs.warn(
          node.place(),
          "in "
              + Spelling.list(over.stream().map(regions::id).toList())
              + ", "
              + Numbers.readable(count)
              + (count == 1 ? " household has " : " households have ")
              + what);
    }
  }

  private static IntFunction<Map<Composition, Double>> compositions(
      Node node, Strata strata, Inputs inputs) {
    List<String> ages = strata.ages().names();
    if (ages.size() == 1) {
      throw node.problem("the scenario has no age groups", "Add 'ages' to it, or use 'sizes'.");
    }
    TableSource source = new TableSource(node, inputs);
    source.allowInline(
        TableSource.keys(Stream.concat(ages.stream(), Stream.of(NUMBERS)).toList(), "region"));
    try (Table table = source.open()) {
      int[] columns = ages.stream().mapToInt(table::require).toArray();
      return new RegionalRows<>(
              source,
              table,
              Cells.column(table, NUMBERS),
              () -> composition(table, columns),
              strata.regions(),
              inputs)
          ::of;
    }
  }

  /** An empty cell is nobody. */
  private static Composition composition(Table table, int[] columns) {
    IntStream.Builder members = IntStream.builder();
    for (int age = 0; age < columns.length; age++) {
      int column = columns[age];
      double people = table.text(column).isEmpty() ? 0 : Cells.number(table, column, LARGEST);
      if (people != Math.rint(people)) {
        throw table
            .place(column)
            .problem(
                "a household cannot have " + table.text(column) + " people of an age",
                "Give each composition a row of whole numbers.");
      }
      for (int member = 0; member < people; member++) {
        members.add(age);
      }
    }
    Composition composition = new Composition(members.build().toArray());
    if (composition.size() == 0 || composition.size() > LARGEST) {
      throw table
          .place(columns[0])
          .problem(
              "the household has " + composition.size() + " people",
              "Give it 1 to " + Numbers.readable(LARGEST) + ", or leave the row out.");
    }
    return composition;
  }
}
