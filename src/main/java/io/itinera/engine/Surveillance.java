package io.itinera.engine;

import io.itinera.engine.core.Snapshot;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Keys;
import io.itinera.engine.random.Purpose;
import io.itinera.model.Model;
import io.itinera.model.Rates;
import io.itinera.model.disease.ReportingLayer;
import java.util.Arrays;

/**
 * Turns one replicate's true counts into reports, day by day.
 *
 * <p>Without noise, each event is reported or missed and then delayed, one by one. With noise, the
 * day's reports are a negative-binomial draw round their expectation. Without chance, they are that
 * expectation.
 */
final class Surveillance {
  private final Model model;
  private long key;
  private final boolean stochastic;
  private final KeyedRandom draws = new KeyedRandom();

  /** Reports on their way, by layer, region or stratum, and the day due, which wraps round. */
  private final double[][][] pending;

  Surveillance(Model model, long key, boolean stochastic) {
    this.model = model;
    this.key = key;
    this.stochastic = stochastic;
    pending = new double[model.reporting().size()][][];
    Arrays.setAll(
        pending,
        layer ->
            new double[model.regions().size() * queues(layer)]
                [model.reporting().get(layer).delays()]);
  }

  /** How many a region has: one for each age group, or one for all. */
  private int queues(int layer) {
    return model.reporting().get(layer).isByAge() ? model.strata().ages().size() : 1;
  }

  void rekey(long newKey) {
    key = newKey;
  }

  /** A region's reports on their way, by layer, and then by queue and days from a day. */
  double[][] save(int day, int region) {
    double[][] saved = new double[pending.length][];
    for (int layer = 0; layer < saved.length; layer++) {
      int queues = queues(layer);
      int length = pending[layer][0].length;
      saved[layer] = new double[queues * length];
      for (int k = 0; k < saved[layer].length; k++) {
        saved[layer][k] = pending[layer][region * queues + k / length][(day + k % length) % length];
      }
    }
    return saved;
  }

  /** Reports that were to take longer than this model's longest delay come at that delay. */
  void restore(Snapshot snapshot) {
    for (int layer = 0; layer < pending.length; layer++) {
      int queues = queues(layer);
      for (int queue = 0; queue < pending[layer].length; queue++) {
        double[] saved = snapshot.regions().get(queue / queues).reports()[layer];
        double[] due = pending[layer][queue];
        int length = saved.length / queues;
        for (int ahead = 0; ahead < length; ahead++) {
          due[(snapshot.day() + Math.min(ahead, due.length - 1)) % due.length] +=
              saved[queue % queues * length + ahead];
        }
      }
    }
  }

  /** Fills in the reports among a day's counts. */
  void report(int day, Rates rates, double[] counts) {
    for (int index = 0; index < pending.length; index++) {
      ReportingLayer layer = model.reporting().get(index);
      long layerKey = Keys.child(key, Long.MAX_VALUE - layer.source());
      int strata = model.strata().ages().size() / queues(index);
      int width = model.measures().size();
      boolean closed = layer.isClosed(day);
      for (int queue = 0; queue < pending[index].length; queue++) {
        int first = queue * strata;
        double[] due = pending[index][queue];
        draws.seek(Keys.child(layerKey, queue), Purpose.REPORTING, day);
        for (int stratum = first; stratum < first + strata; stratum++) {
          send(
              layer,
              counts[stratum * width + layer.source()],
              rates.reported(index).at(day, stratum),
              day,
              due);
        }
        if (closed) {
          due[(day + 1) % due.length] += due[day % due.length];
        }
        counts[first * width + layer.target()] =
            closed ? 0 : publish(layer, first, due[day % due.length] * layer.weekdayFactor(day));
        due[day % due.length] = 0;
      }
    }
  }

  private void send(
      ReportingLayer layer, double events, double probability, int day, double[] due) {
    if (!stochastic || layer.isDispersed()) {
      for (int delay = 0; delay < due.length; delay++) {
        due[(day + delay) % due.length] += events * probability * layer.delayChance(delay);
      }
      return;
    }
    int waiting = draws.binomial((int) events, probability);
    double chanceLeft = 1;
    for (int delay = 0; delay < Math.min(due.length, model.days()) && waiting > 0; delay++) {
      int reports =
          draws.binomial(
              waiting, layer.delayChance(delay) / Math.max(chanceLeft, Double.MIN_NORMAL));
      due[(day + delay) % due.length] += reports;
      waiting -= reports;
      chanceLeft -= layer.delayChance(delay);
    }
  }

  private double publish(ReportingLayer layer, int stratum, double mean) {
    if (!stochastic) {
      return mean;
    }
    if (layer.isDispersed()) {
      return new ObservationNoise(layer.dispersion(stratum)).draw(mean, draws);
    }
    // A weekday factor leaves a fraction, which rounding at random keeps unbiased.
    double whole = Math.floor(mean);
    return draws.chance(mean - whole) ? whole + 1 : whole;
  }
}
