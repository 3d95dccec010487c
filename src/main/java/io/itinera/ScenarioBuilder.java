package io.itinera;

import io.itinera.config.document.Inputs;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts that most scenarios have. {@link Itinera#set} gives the built one any other key. */
public final class ScenarioBuilder {
  private static final Path NAME = Path.of("built scenario");

  private final Map<String, Object> keys = new LinkedHashMap<>();
  private final Map<String, List<Object>> tables = new LinkedHashMap<>();
  private final Map<String, Object> parameters = new LinkedHashMap<>();

  ScenarioBuilder(LocalDate start, int days) {
    keys.put("format", 1);
    keys.put("start", start);
    keys.put("days", days);
  }

  public ScenarioBuilder region(String id, int population) {
    return row("regions", Map.of("id", id, "population", population));
  }

  /** The same trips on every day. */
  public ScenarioBuilder trips(String origin, String destination, double perDay) {
    return row("mobility", Map.of("origin", origin, "destination", destination, "trips", perDay));
  }

  /** A preset's name, or the path of a disease file. */
  public ScenarioBuilder disease(String name) {
    keys.put("disease", name);
    return this;
  }

  public ScenarioBuilder parameter(String name, double value) {
    parameters.put(name, value);
    return this;
  }

  public ScenarioBuilder parameter(String name, String expression) {
    parameters.put(name, expression);
    return this;
  }

  /** People who begin in a state other than the first. */
  public ScenarioBuilder initial(String region, String state, int count) {
    return row("initial", Map.of("region", region, "state", state, "count", count));
  }

  /**
   * Later changes to the builder leave the result as it is. Paths are relative to the working
   * folder.
   */
  public Itinera build() {
    Map<String, Object> document = new LinkedHashMap<>(keys);
    tables.forEach((key, rows) -> document.put(key, List.copyOf(rows)));
    document.put("parameters", new LinkedHashMap<>(parameters));
    return new Itinera(NAME, data -> new Inputs(data).supplying(NAME, document));
  }

  private ScenarioBuilder row(String table, Map<String, Object> row) {
    tables.computeIfAbsent(table, key -> new ArrayList<>()).add(row);
    return this;
  }
}
