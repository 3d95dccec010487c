package io.itinera.config.travel;

import io.itinera.config.definitions.CovariatesReader;
import io.itinera.config.disease.DiseaseReader;
import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.model.disease.Disease;
import io.itinera.model.expression.Quantity;
import io.itinera.model.expression.Timeline;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.Mobility;
import io.itinera.model.travel.Movement;
import io.itinera.model.travel.TravelModels;
import io.itinera.model.travel.TripMatrix;
import io.itinera.model.travel.TripMatrixBuilder;
import io.itinera.table.Numbers;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the {@code mobility} section: a source of trips, changes to them, and the movement. */
public final class MobilityReader {
  private static final Map<String, String> MOVEMENT_OF_KEY =
      new TreeMap<>(
          Map.of(
              "away",
              "visit",
              "tripsPerVisit",
              "visit",
              "perTrip",
              "trip",
              "travellers",
              "relocate"));
  static final String[] KEYS =
      TableSource.keys(
          TripsReader.KEYS,
          "movement",
          "away",
          "tripsPerVisit",
          "perTrip",
          "travellers",
          "smooth",
          "weekdays",
          "index",
          "gravity",
          "radiation");

  /** What is done to the trips once they are read, and so to those of a replayed table too. */
  private static final List<String> SHAPING = List.of("symmetrise", "weekdays", "index", "smooth");

  /** A modelled matrix is dense. */
  private static final int MOST_MODELLED_REGIONS = 5000;

  private final Node node;
  private final Regions regions;
  private final Inputs inputs;

  public MobilityReader(Node node, Regions regions, Inputs inputs) {
    this.node = node.isEmpty() ? node : node.asTable();
    this.regions = regions;
    this.inputs = inputs;
  }

  public boolean isAbsent() {
    return node.isEmpty();
  }

  public Mobility read(Timeline timeline, Supplier<Disease> diseases) {
    if (isAbsent()) {
      return Mobility.none(regions, timeline.days(), node.place());
    }
    Supplier<List<TripMatrix>> matrices = inputs.problems.attempt(() -> trips(timeline));
    movementName();
    Disease disease = diseases.get();
    Movement movement = movement(disease);
    List<TripMatrix> days = matrices.get();
    return inputs.cached(
        Mobility.class,
        List.of(node, regions, timeline, fittedDays(timeline), disease.states(), disease.dead()),
        () -> new Mobility(regions, days, movement));
  }

  private String movementName() {
    return node.find("movement")
        .map(value -> value.choice("movement", "visit", "trip", "relocate"))
        .orElse("visit");
  }

  private Movement movement(Disease disease) {
    String name = movementName();
    MOVEMENT_OF_KEY.forEach(
        (key, owner) -> {
          if (node.has(key) && !owner.equals(name)) {
            inputs.warn(
                node.get(key).place(),
                "this has no effect: it belongs to movement '"
                    + owner
                    + "', and the movement is '"
                    + name
                    + "'.");
            if (!key.equals("travellers")) {
              inputs.expression(node.get(key));
            }
          }
        });
    return switch (name) {
      case "visit" ->
          new Movement.Visit(
              inputs.expression(node, "away", 1.0 / 3),
              inputs.expression(node, "tripsPerVisit", 1));
      case "trip" -> new Movement.Trip(inputs.expression(node.get("perTrip")));
      default ->
          new Movement.Relocate(
              node.find("travellers")
                  .map(list -> DiseaseReader.states(list, disease))
                  .orElseGet(
                      () ->
                          IntStream.range(0, disease.states().size())
                              .filter(state -> !disease.dead().contains(state))
                              .boxed()
                              .collect(Collectors.toUnmodifiableSet())));
    };
  }

  private record Days(List<TripMatrix> matrices) {}

  /** The trips of any days, inside the run or not. */
  public List<TripMatrix> trips(Timeline timeline) {
    int fitted = fittedDays(timeline);
    if (fitted > 0 && fitted < timeline.days()) {
      inputs.noteFitRevised();
    }
    Node source = node;
    for (String key : MOVEMENT_OF_KEY.keySet()) {
      source = source.without(key);
    }
    return inputs
        .cached(
            Days.class,
            List.of(source, regions, timeline, fitted),
            () -> {
              boolean modelled = node.has("gravity") || node.has("radiation");
              List<TripMatrix> days =
                  modelled
                      ? Collections.nCopies(timeline.days(), modelled())
                      : table(new TableSource(node, inputs, KEYS), timeline);
              return new Days(smoothed(patterned(days, timeline), fitted));
            })
        .matrices();
  }

  /** The trips of a period, which are those that the run has on its days if it lies within it. */
  public List<TripMatrix> trips(Timeline period, Timeline run) {
    int first = run.day(period.start());
    if (window() > 1 && first >= 0 && first + period.days() <= run.days()) {
      return List.copyOf(trips(run).subList(first, first + period.days()));
    }
    if (window() > period.days()) {
      inputs.warn(
          node.get("smooth").place(),
          "the trips from "
              + period.start()
              + " to "
              + period.last()
              + " are not all within the run, and are smoothed over those days alone.");
    }
    return trips(period);
  }

  /** A reader of the table that a {@code replay} names, with this one's options. */
  public MobilityReader replacedBy(Node replay) {
    List<String> own =
        Stream.of(TripsReader.KEYS, SHAPING, List.of("from", "to"))
            .flatMap(List::stream)
            .distinct()
            .toList();
    Node written = new TableSource(replay, inputs, own.toArray(String[]::new)).settings();
    // The index need not reach back to a period of another table.
    List<String> shared =
        Stream.concat(Stream.of("movement"), SHAPING.stream())
            .filter(key -> !(key.equals("index") && written.has("from")))
            .toList();
    Map<String, Node> options =
        new LinkedHashMap<>(ReplacementTrips.inheriting(written, node, shared, inputs).entries());
    options.keySet().removeAll(List.of("from", "to"));
    return new MobilityReader(Node.map(written.place(), options), regions, inputs);
  }

  public boolean sharesTableWith(MobilityReader other) {
    return ReplacementTrips.isSameTable(node, other.node, inputs);
  }

  private int window() {
    return node.integer("smooth", 1, 1, 366);
  }

  /** The days that are smoothed among themselves, because a fit must not see the later ones. */
  private int fittedDays(Timeline timeline) {
    return inputs
        .fitWindow()
        .filter(fit -> window() > 1)
        .map(fit -> Math.min(timeline.days(), fit.days(timeline)))
        .orElse(timeline.days());
  }

  /** The trips of a table, without those within a region unless the movement has a use for them. */
  private List<TripMatrix> table(TableSource source, Timeline timeline) {
    return new TripsReader(source, regions, movementName().equals("trip")).read(timeline);
  }

  private TripMatrix modelled() {
    if (node.has("file") || node.has("rows") || (node.has("gravity") && node.has("radiation"))) {
      throw node.problem(
          "there are two sources of trips", "Keep one of a table, gravity and radiation.");
    }
    Node model = node.allow(KEYS).get(node.has("gravity") ? "gravity" : "radiation");
    if (regions.size() > MOST_MODELLED_REGIONS) {
      throw model.problem(
          "there are more than " + MOST_MODELLED_REGIONS + " regions",
          "Merge some, or give a table of trips.");
    }
    for (int region = 0; region < regions.size(); region++) {
      if (!regions.get(region).isLocated()) {
        throw model.problem(
            "region '" + regions.id(region) + "' has no coordinates",
            "Give the regions the columns latitude and longitude.");
      }
    }
    ToDoubleFunction<String> power =
        key -> model.find(key).map(value -> value.number(0, 10)).orElse(1.0);
    TripMatrix.PairFactor trips =
        node.has("radiation")
            ? TravelModels.radiation(
                regions, model.allow("tripsPerResident").get("tripsPerResident").number(0, 1000))
            : TravelModels.gravity(
                regions,
                model
                    .allow("scale", "originPower", "destinationPower", "decay")
                    .get("scale")
                    .number(0, 1e12),
                power.applyAsDouble("originPower"),
                power.applyAsDouble("destinationPower"),
                model.get("decay").number(0, 1000));
    TripMatrixBuilder builder = new TripMatrixBuilder(regions.size());
    boolean symmetrise = node.flag("symmetrise");
    for (int origin = 0; origin < regions.size(); origin++) {
      for (int destination = 0; destination < regions.size(); destination++) {
        if (!builder.add(
            origin,
            destination,
            (trips.of(origin, destination)
                    + (symmetrise ? trips.of(destination, origin) : trips.of(origin, destination)))
                / 2)) {
          throw model.problem(
              "one pair has over "
                  + Numbers.readable(TripMatrixBuilder.MOST_TRIPS)
                  + " trips in a day",
              "Lower the scale or the powers.");
        }
      }
    }
    return builder.build();
  }

  /** Multiplies each day by its weekday's factor, and each origin by its index. */
  private List<TripMatrix> patterned(List<TripMatrix> days, Timeline timeline) {
    if (!node.has("weekdays") && !node.has("index")) {
      return days;
    }
    double[] weekdays =
        node.weekdays("factors").stream().mapToDouble(factor -> factor.number(0, 1000)).toArray();
    Quantity index =
        node.has("index")
            ? CovariatesReader.index(node.get("index"), regions, timeline, inputs)
            : Quantity.constant(1);
    Map<List<Object>, TripMatrix> built = new HashMap<>();
    return IntStream.range(0, days.size())
        .mapToObj(
            day -> {
              double weekday =
                  weekdays.length == 0
                      ? 1
                      : weekdays[timeline.date(day).getDayOfWeek().getValue() - 1];
              List<Double> factors =
                  IntStream.range(0, regions.size())
                      .mapToObj(origin -> weekday * index.at(day, origin))
                      .toList();
              return built.computeIfAbsent(
                  List.of(days.get(day), factors),
                  key -> days.get(day).scaled((origin, destination) -> factors.get(origin)));
            })
        .toList();
  }

  private List<TripMatrix> smoothed(List<TripMatrix> days, int fitted) {
    return fitted == days.size()
        ? smoothed(days)
        : Stream.concat(
                smoothed(days.subList(0, fitted)).stream(), smoothed(days).stream().skip(fitted))
            .toList();
  }

  /**
   * A centred moving mean. At the ends of the run the window slides inwards, and keeps its length.
   */
  private List<TripMatrix> smoothed(List<TripMatrix> days) {
    int window = Math.min(days.size(), window());
    if (window <= 1) {
      return days;
    }
    Map<List<TripMatrix>, TripMatrix> built = new HashMap<>();
    return IntStream.range(0, days.size())
        .map(day -> Math.max(0, Math.min(days.size() - window, day - window / 2)))
        .mapToObj(
            from ->
                built.computeIfAbsent(
                    days.subList(from, from + window),
                    some -> {
                      TripMatrixBuilder builder = new TripMatrixBuilder(regions.size());
                      some.forEach(
                          matrix -> builder.addAll(matrix, (origin, destination) -> 1.0 / window));
                      return builder.build();
                    }))
        .toList();
  }
}
