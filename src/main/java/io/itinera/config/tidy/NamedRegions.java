package io.itinera.config.tidy;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.people.RegionsReader;
import io.itinera.model.people.Region;
import io.itinera.model.people.Regions;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** The regions of a table that is read without a scenario. */
final class NamedRegions {
  private NamedRegions() {}

  /** Those of the option {@code regions} or, from a first reading, all that the table names. */
  static Regions of(Node settings, Inputs inputs, BiConsumer<Regions, Inputs> read) {
    if (settings.has("regions")) {
      return RegionsReader.read(settings.get("regions"), inputs.fork());
    }
    Set<String> ids = new TreeSet<>();
    read.accept(new Regions(List.of()), inputs.discovering(ids).showing());
    ids.remove("");
    ids.remove(Regions.ALL);
    ids.stream()
        .filter(RegionsReader.TOTAL.asMatchPredicate())
        .forEach(
            id ->
                inputs.warn(
                    settings.place(),
                    "region '"
                        + id
                        + "' looks like a total. If it is, leave it out with 'except'."));
    return new Regions(
        ids.stream().map(id -> new Region(id, id, 1, Double.NaN, Double.NaN)).toList());
  }
}
