package io.itinera.config.posterior;

import static java.util.Objects.requireNonNull;

import io.itinera.config.document.FitWindow;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.document.Overrides;
import io.itinera.config.scenario.Bindings;
import io.itinera.config.scenario.ScenarioFile;
import io.itinera.engine.Engine;
import io.itinera.engine.RunSetup;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.experiment.Draw;
import io.itinera.experiment.lineage.Genealogy;
import io.itinera.experiment.optimise.Realisation;
import io.itinera.model.Model;
import io.itinera.model.Scenario;
import io.itinera.problem.Place;
import io.itinera.stats.WeightedSample;
import io.itinera.table.Table;
import io.itinera.table.TableOptions;
import io.itinera.table.format.FileRows;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * A scenario, with the draws of a calibration's results in place of its fitted numbers.
 *
 * @param genealogies those of a filter, whose runs take the place of the draws' luck; otherwise
 *     empty
 * @param document the scenario's, in which each fitted number comes from a parameter
 * @param realisations any number of further draws, in random order
 * @param isUncertain whether one draw differs from another even in a model without chance
 */
public record PosteriorFolder(
    ScenarioFile scenario,
    List<Draw> draws,
    List<Genealogy> genealogies,
    Node document,
    Realisation.Source realisations,
    boolean isUncertain) {
  /**
   * Reads posterior.csv and, if it is there, run.json. That gives the calibration's own changes to
   * the scenario, and the luck of each particle's fitted run.
   */
  public static PosteriorFolder read(
      Path scenarioFile, Path folder, Overrides overrides, Inputs inputs) {
    return read(scenarioFile, folder, overrides, overrides.has("seed"), inputs);
  }

  /** With {@code freshLuck}, the fitted runs are not replayed. */
  public static PosteriorFolder read(
      Path scenarioFile, Path folder, Overrides overrides, boolean freshLuck, Inputs inputs) {
    Path table = folder.resolve("posterior.csv");
    if (!Files.isRegularFile(table)) {
      throw Place.of(folder)
          .problem(
              "there is no posterior.csv here",
              "Give --posterior the results folder of 'itinera calibrate'.");
    }
    Node record =
        Files.exists(folder.resolve("run.json"))
            ? inputs.document(folder.resolve("run.json"))
            : Node.scalar(Place.of(table), null);
    List<Map<String, Double>> rows = rows(table, inputs);
    double[] weights =
        rows.stream().mapToDouble(row -> requireNonNull(row.remove("weight"))).toArray();
    if (Arrays.stream(weights).anyMatch(weight -> weight < 0)
        || !(Arrays.stream(weights).sum() > 0)) {
      throw Place.of(table)
          .problem(
              "the weights are negative, or all 0, or there are no rows",
              "Give each draw a weight of 0 or more.");
    }
    overrides.refuseAny(
        rows.get(0).keySet(),
        "this comes from the posterior, so the value would have no effect",
        "Change it in a counterfactual, under 'parameters'.");

    Node calibration = record.orEmpty("calibration");
    String calibrationFile =
        record.orEmpty("inputs").entries().keySet().stream().findFirst().orElse("");
    Overrides fitted =
        Overrides.of(calibration.orEmpty("set").writtenIn(calibrationFile))
            // The scenario's own description is of the values that the posterior replaces.
            .at(List.of("description"), calibration.orEmpty("description"));
    Node document =
        fitted
            .and(overrides)
            .applyTo(ScenarioFile.document(scenarioFile, inputs), ScenarioFile.KEYS, inputs);
    // What only other priors use is a column too.
    calibration.orEmpty("priors").entries().values().forEach(inputs::excuseWordsIn);
    Bindings bindings = new Bindings(document);
    rows.get(0)
        .forEach(
            (name, value) ->
                bindings.bind(
                    name, value, new Place(table.toString(), 1, "column '" + name + "'")));
    // Release 1.0.0 records no such day, and read its tables as a plain run does.
    record
        .find("fittedTo")
        .ifPresent(
            day ->
                inputs.fitWithin(new FitWindow(day.date(), calibration.orEmpty("fit").has("to"))));
    int documents = inputs.files().size();
    Node bound = bindings.overrides().applyTo(document, ScenarioFile.KEYS, inputs);
    ScenarioFile scenario = ScenarioFile.parse(bound, Overrides.NONE, inputs).checked(inputs);
    PosteriorReview review = new PosteriorReview(record, scenario, inputs);
    review.settings(rows.get(0).keySet());
    review.tables(inputs.files().subList(documents, inputs.files().size()));
    review.engine();

    if (record.orEmpty("outputs").items().stream().anyMatch(name -> name.is(GenealogyFile.NAME))) {
      return filtered(scenario, bound, folder, record, freshLuck, inputs);
    }
    List<Node> runs = record.orEmpty("runs").items();
    boolean replay = runs.size() == rows.size() && !freshLuck;
    int[] chosen =
        WeightedSample.resample(
            weights, rows.size() > 1 ? scenario.replicates() : scenario.runs(), scenario.seed());
    // Release 1.0.0 ran the copies of a particle on with one luck, and its posteriors still do.
    int freshDay =
        record
            .find("fittedTo")
            .map(day -> scenario.scenario().timeline().day(day.date()) + 1)
            .orElse(RunSetup.NEVER);
    long seed = replay ? ScenarioFile.seed(record.get("seed")) : scenario.seed();
    Function<Integer, Long> fittedKey =
        row -> Keys.replicate(seed, runs.get(row).whole(0, Long.MAX_VALUE));
    Sampler sampler =
        (row, luck, number) ->
            replay
                ? new Draw(
                    rows.get(row),
                    fittedKey.apply(row),
                    Math.max(0, freshDay),
                    Draw.freshKey(luck, number))
                : new Draw(rows.get(row), Keys.replicate(luck, number + 1));
    return new PosteriorFolder(
        scenario,
        IntStream.range(0, chosen.length).mapToObj(i -> sampler.draw(chosen[i], seed, i)).toList(),
        List.of(),
        bound,
        (first, count) -> {
          int[] drawn = shuffled(weights, count, scenario.seed(), first);
          return IntStream.range(0, count)
              .<Realisation>mapToObj(
                  i -> new Realisation.Drawn(sampler.draw(drawn[i], scenario.seed(), first + i)))
              .toList();
        },
        rows.size() > 1);
  }

  /** Makes the numbered draw of a row, with a seed for the luck that was not fitted. */
  private interface Sampler {
    Draw draw(int row, long seed, long number);
  }

  /** A systematic sample comes in the table's order, and its first few would be no fair one. */
  private static int[] shuffled(double[] weights, int count, long seed, long first) {
    long key = Keys.replicate(seed, -1 - first);
    return ArraySampler.shuffle(
        new KeyedRandom().seek(key, Purpose.RESAMPLING, 0),
        WeightedSample.resample(weights, count, key));
  }

  /** Refuses a policy under which this posterior cannot be run. */
  public void check(Model arm) {
    if (!genealogies.isEmpty()) {
      checkBlocks(genealogies.get(0), arm);
    }
  }

  private static void checkBlocks(Genealogy pass, Model arm) {
    if (pass.propagator().blockCount() > 1) {
      Snapshot.checkSeparable(arm, arm.scenario().place(), "Calibrate again with blocks: all.");
    }
  }

  private static PosteriorFolder filtered(
      ScenarioFile file,
      Node document,
      Path folder,
      Node record,
      boolean freshLuck,
      Inputs inputs) {
    List<Genealogy> passes = GenealogyFile.read(folder.resolve(GenealogyFile.NAME), inputs);
    Genealogy first = passes.get(0);
    Scenario scenario = file.scenario();
    Place place = scenario.place();
    int drifts =
        Arrays.stream(first.steps().get(0).drift())
            .filter(own -> own.length > 0)
            .mapToInt(own -> own[0].length)
            .max()
            .orElse(0);
    if (first.propagator().blocks().length != scenario.regions().size()
        || drifts != scenario.definitions().drifts().size() * scenario.regions().size()
        || !record.get("scenario").get("start").date().equals(scenario.timeline().start())) {
      throw place.problem(
          "the start, the regions or the drifts are not those that were filtered",
          "Restore them, or calibrate again.");
    }
    if (scenario.timeline().days() < first.end()) {
      throw place.problem(
          "the run ends before the filtered fit does",
          "Give it at least " + first.end() + " days.");
    }
    if (file.engine() == Engine.PLAIN) {
      throw place.problem(
          "the plain engine cannot replay a filtered fit", "Use --engine fast or mean-field.");
    }
    Stream.concat(
            Stream.of(scenario),
            scenario.counterfactuals().keySet().stream().map(scenario::counterfactual))
        .forEach(arm -> checkBlocks(first, arm.model(first.parameters())));
    if (scenario.joins(first.propagator().blocks())) {
      inputs.warn(
          place,
          "the fit resampled its blocks apart, and travel joins them, so the interval of an effect"
              + " summed over regions runs narrow. With few regions, calibrate again with blocks:"
              + " all.");
    }
    List<Genealogy> replayed =
        IntStream.range(0, passes.size())
            .mapToObj(
                pass ->
                    passes
                        .get(pass)
                        .on(
                            file.engine(),
                            freshLuck
                                ? Draw.freshKey(file.seed(), pass)
                                : passes.get(pass).propagator().key()))
            .toList();
    return new PosteriorFolder(
        file,
        Collections.nCopies(file.replicates(), new Draw(first.parameters(), 0)),
        replayed,
        document,
        (number, count) -> particles(replayed, file.seed(), number, count),
        true);
  }

  /** Each is of any pass and any of its draws, and has a future of its own. */
  private static List<Realisation> particles(
      List<Genealogy> passes, long seed, long first, int count) {
    List<Realisation> particles = new ArrayList<>();
    KeyedRandom random = new KeyedRandom();
    for (long number = first; number < first + count; number++) {
      random.seek(Draw.freshKey(seed, number), Purpose.RESAMPLING, 0);
      Genealogy pass = passes.get(random.below(passes.size()));
      particles.add(
          new Realisation.Filtered(
              pass, pass.draws()[random.below(pass.draws().length)], random.nextLong()));
    }
    return particles;
  }

  private static List<Map<String, Double>> rows(Path file, Inputs inputs) {
    inputs.record(file);
    List<Map<String, Double>> rows = new ArrayList<>();
    try (Table table = FileRows.open(file, TableOptions.ours(Place.of(file)))) {
      int weight = table.require("weight");
      while (table.next()) {
        Map<String, Double> row = new LinkedHashMap<>();
        for (int column = 0; column < table.columns().size(); column++) {
          row.put(column == weight ? "weight" : table.columns().get(column), table.number(column));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
