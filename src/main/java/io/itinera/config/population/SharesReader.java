package io.itinera.config.population;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.StratumMap;
import io.itinera.config.tables.RegionMatcher;
import io.itinera.config.tables.TableSource;
import io.itinera.model.people.Strata;
import io.itinera.table.Table;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reads the share of each stratum that belongs to a setting, from {@code ages} and {@code share}.
 */
final class SharesReader {
  private final Strata strata;
  private final List<String> ages;

  private SharesReader(Strata strata) {
    this.strata = strata;
    ages = strata.ages().names();
  }

  static IntToDoubleFunction read(Node setting, Strata strata, Inputs inputs) {
    SharesReader reader = new SharesReader(strata);
    BitSet eligible = new BitSet();
    if (setting.has("ages")) {
      eligible.or(AgeSpansReader.groups(setting.get("ages"), reader.ages));
    } else {
      eligible.set(0, reader.ages.size());
    }
    Node node = setting.orEmpty("share");
    IntToDoubleFunction shares =
        node.isEmpty()
            ? stratum -> 1
            : Cells.isTable(node) ? reader.table(node, inputs) : reader.nested(node);
    for (int age = 0; node.isMap() && age < reader.ages.size(); age++) {
      String name = reader.ages.get(age);
      if (!eligible.get(age) && node.has(name)) {
        throw node.get(name)
            .problem("'" + name + "' is not among the setting's 'ages'", "Add it, or remove this.");
      }
    }
    return stratum -> {
      if (!eligible.get(strata.age(stratum)) || strata.population(stratum) == 0) {
        return 0;
      }
      double share = shares.applyAsDouble(stratum);
      if (Double.isNaN(share)) {
        throw node.problem(
            strata.describe(stratum) + " has no share",
            Cells.isTable(node) ? "Add a row for it." : "Add one for it, or a 'default'.");
      }
      return share;
    };
  }

  /** NaN for a stratum that is given none. */
  private IntToDoubleFunction nested(Node node) {
    if (!node.isMap()) {
      double share = Cells.plain(node, "share").number(0, 1);
      return stratum -> share;
    }
    IntFunction<Optional<IntToDoubleFunction>> shares = StratumMap.read(node, strata, this::nested);
    return stratum ->
        shares.apply(stratum).map(own -> own.applyAsDouble(stratum)).orElse(Double.NaN);
  }

  private IntToDoubleFunction table(Node node, Inputs inputs) {
    TableSource source = new TableSource(node, inputs).allowInline("region", "age", "share");
    RegionMatcher matcher = new RegionMatcher(strata.regions(), source.settings(), inputs);
    Map<Integer, Double> shares = new HashMap<>();
    try (Table table = source.open()) {
      int share = table.require("share");
      int ageColumn = table.find("age");
      int regionColumn = ageColumn < 0 ? table.require("region") : table.find("region");
      while (table.next()) {
        int region = regionColumn < 0 ? 0 : matcher.match(table, regionColumn);
        int[] groups =
            ageColumn < 0
                ? IntStream.range(0, ages.size()).toArray()
                : AgeSpansReader.groups(table.text(ageColumn), table.place(ageColumn), ages);
        for (int age : region < 0 ? new int[0] : groups) {
          if (shares.put(strata.of(region, age), Cells.number(table, share, 1)) != null) {
            throw table
                .place(share)
                .problem(
                    "an earlier row gives these people a share",
                    "Keep one of them, or choose rows with 'where'.");
          }
        }
      }
      matcher.finish();
      return stratum ->
          shares.getOrDefault(regionColumn < 0 ? strata.age(stratum) : stratum, Double.NaN);
    }
  }
}
