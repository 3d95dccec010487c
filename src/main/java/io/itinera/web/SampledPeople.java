package io.itinera.web;

import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Transmission;
import io.itinera.engine.day.Conditions;
import io.itinera.model.people.Regions;
import io.itinera.model.travel.TripMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows everybody in a small population, and an even sample of a large one. */
final class SampledPeople implements InfectionListener {
  private static final int MOST = 2000;
  private static final int MOST_FLOWS = 60;

  private final Regions regions;
  private final int[] people;
  private final BitSet followed = new BitSet();

  /** By dot: a day, a state and a region for each change, in turn. */
  private final List<IntStream.Builder> changes;

  /** By day: a dot and a region for each visit, in turn. */
  private final List<int[]> visits = new ArrayList<>();

  private final Map<Integer, Integer> infectedAt = new HashMap<>();
  private final List<double[][]> matrices = new ArrayList<>();
  private final IntStream.Builder matrixByDay = IntStream.builder();
  private @Nullable TripMatrix latest;

  /** By person, how many they infected, for those who infected any. */
  private final @Nullable Map<Integer, Integer> offspring;

  SampledPeople(Regions regions, boolean countOffspring) {
    this.regions = regions;
    int count = Math.min(MOST, regions.people());
    people =
        IntStream.range(0, count)
            .map(k -> (int) ((2L * k + 1) * regions.people() / (2L * count)))
            .toArray();
    Arrays.stream(people).forEach(followed::set);
    changes = Stream.generate(IntStream::builder).limit(count).toList();
    offspring = countOffspring ? new HashMap<>() : null;
  }

  @Override
  public void infection(Transmission event) {
    if (followed.get(event.infectee())) {
      infectedAt.put(event.infectee(), event.place());
    }
    if (offspring != null && event.infector() != NOBODY) {
      offspring.merge(event.infector(), 1, Integer::sum);
    }
  }

  @Override
  public void change(int day, int person, int region, int state) {
    if (followed.get(person)) {
      changes.get(Arrays.binarySearch(people, person)).add(day).add(state).add(region);
    }
  }

  @Override
  public void endOfDay(Conditions today, IntUnaryOperator daytime) {
    IntStream.Builder away = IntStream.builder();
    for (int dot = 0; dot < people.length; dot++) {
      int home = regions.homeOf(people[dot]);
      int place = infectedAt.getOrDefault(people[dot], home);
      place = place != home ? place : daytime.applyAsInt(people[dot]);
      if (place != home) {
        away.add(dot).add(place);
      }
    }
    infectedAt.clear();
    visits.add(away.build().toArray());
    TripMatrix trips = today.travel(0).trips();
    if (!trips.equals(latest)) {
      matrices.add(largest(trips));
      latest = trips;
    }
    matrixByDay.add(matrices.size() - 1);
  }

  /** Origin, destination and trips. */
  private static double[][] largest(TripMatrix trips) {
    Queue<double[]> kept = new PriorityQueue<>(Comparator.comparingDouble(flow -> flow[2]));
    for (int origin = 0; origin < trips.regions(); origin++) {
      for (int entry = trips.start(origin); entry < trips.start(origin + 1); entry++) {
        double count = trips.trips(origin, entry);
        if (trips.column(entry) != origin
            && count > (kept.size() < MOST_FLOWS ? 0 : kept.element()[2])) {
          kept.add(new double[] {origin, trips.column(entry), Math.rint(count * 100) / 100});
        }
        if (kept.size() > MOST_FLOWS) {
          kept.remove();
        }
      }
    }
    return kept.toArray(double[][]::new);
  }

  /** Call once, after the run. */
  void addTo(Map<String, Object> answer) {
    answer.put(
        "dots",
        Map.of(
            "people",
            people,
            "homes",
            Arrays.stream(people).map(regions::homeOf).toArray(),
            "changes",
            changes.stream().map(one -> one.build().toArray()).toList(),
            "visits",
            visits));
    answer.put("flows", Map.of("matrices", matrices, "byDay", matrixByDay.build().toArray()));
    if (offspring != null) {
      answer.put(
          "offspring",
          offspring.values().stream().sorted(Comparator.reverseOrder()).limit(100_000).toList());
    }
  }
}
