package io.itinera.calibrate.core;

import io.itinera.BadInputException;
import io.itinera.calibrate.observation.Series;
import io.itinera.calibrate.observation.Survey;
import io.itinera.engine.Replicate;
import io.itinera.engine.RunSetup;
import io.itinera.engine.random.Keys;
import io.itinera.model.Scenario;
import io.itinera.model.expression.Quantity;
import io.itinera.model.travel.TripMatrix;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.DoubleStream;

/**
 * A hash of what a calibration knows of its first days. If two agree, a filter of one can go on
 * into the other.
 */
public final class PastDigest {
  private long hash;

  private PastDigest() {}

  private void add(double value) {
    hash = Keys.child(hash, Double.doubleToLongBits(value));
  }

  /** Of the observations, the covariates and the trips. */
  public static long ofTables(Calibration calibration, int days) {
    PastDigest digest = new PastDigest();
    for (Series series : calibration.observed()) {
      digest.add(series.measure());
      digest.add(series.region());
      digest.add(series.spans().longest());
      series.ages().groups().forEach(digest::add);
      Survey survey = series.survey();
      if (survey != null) {
        survey.sought().forEach(digest::add);
        survey.among().forEach(digest::add);
        DoubleStream.of(survey.sensitivity(), survey.specificity(), survey.noise().correlation())
            .forEach(digest::add);
      }
      series
          .upTo(days - 1)
          .forEach(
              (from, value) -> {
                digest.add(from);
                digest.add(value);
                if (series.spans().units(from) > 1) {
                  digest.add(series.end(from));
                }
                if (survey != null) {
                  digest.add(survey.size(from));
                }
              });
    }
    Scenario scenario = calibration.scenario();
    IdentityHashMap<TripMatrix, Long> matrices = new IdentityHashMap<>();
    for (int day = 0; day < days; day++) {
      digest.hash =
          Keys.child(
              digest.hash, matrices.computeIfAbsent(scenario.mobility().on(day), PastDigest::of));
      for (Quantity covariate : scenario.definitions().covariates().values()) {
        for (int region = 0; region < scenario.regions().size(); region++) {
          digest.add(covariate.at(day, region));
        }
      }
    }
    return digest.hash;
  }

  private static long of(TripMatrix trips) {
    PastDigest digest = new PastDigest();
    for (int origin = 0; origin < trips.regions(); origin++) {
      for (int entry = trips.start(origin); entry < trips.start(origin + 1); entry++) {
        digest.add((double) origin * trips.regions() + trips.column(entry));
        digest.add(trips.trips(origin, entry));
      }
    }
    return digest.hash;
  }

  /** Of those, and of one run, which stands for every other input. */
  public static long ofEverything(Calibration calibration, int days) {
    PastDigest digest = new PastDigest();
    digest.hash = ofTables(calibration, days);
    Arrays.stream(calibration.settings().blocks()).forEach(digest::add);
    Replicate run =
        new RunSetup(calibration.engine(), calibration.scenario().firstDays(days).model(), 0)
            .start();
    try {
      run.runTo(days);
    } catch (BadInputException e) {
      // The days before a refusal serve as well.
    }
    for (int day = 0; day < run.trajectory().days(); day++) {
      Arrays.stream(run.trajectory().counts(day)).forEach(digest::add);
    }
    return digest.hash;
  }
}
