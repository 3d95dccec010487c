package io.itinera.report.run;

import io.itinera.engine.Trajectory;
import io.itinera.engine.core.Policy;
import io.itinera.model.Model;
import io.itinera.model.disease.Disease;
import io.itinera.model.disease.InfectionRates;
import io.itinera.model.disease.Measures;
import io.itinera.model.disease.Variant;
import io.itinera.report.page.Chart;
import io.itinera.report.page.Curves;
import io.itinera.report.page.Page;
import io.itinera.stats.Ensemble;
import io.itinera.stats.Summary;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of a run's report that shows how well the living are protected, and by what. */
final class ImmunityCharts {
  /** Of days, strata, states and runs together, for which protection is worked out. */
  private static final int MOST_CELLS = 2_000_000;

  private static final int MOST_LINES = 6;

  private final Ensemble ensemble;
  private final Model model;
  private final Disease disease;
  private final int[] living;

  ImmunityCharts(Ensemble ensemble, Model model) {
    this.ensemble = ensemble;
    this.model = model;
    disease = model.disease();
    living =
        IntStream.range(0, model.states())
            .filter(state -> !disease.dead().contains(state))
            .toArray();
  }

  /** With {@code posterior}, the model's chances are not the runs', so only people are shown. */
  void addTo(Page page, boolean posterior) {
    if (!disease.hasPartialImmunity()) {
      return;
    }
    page.heading("Immunity");
    if (!posterior) {
      page.charts(Page.Size.HALF, List.of(protection()))
          .note(
              "Protection is the share of contacts with the living that fail because of their"
                  + " state. Those who are infected at the time count as protected."
                  + (runs() < ensemble.size()
                      ? " It is drawn from " + runs() + " of the runs."
                      : ""));
    }
    // A figure has one legend, and these colours stand for other things.
    page.charts(Page.Size.HALF, List.of(people()));
  }

  private int runs() {
    return (int)
        Math.max(
            1,
            Math.min(
                ensemble.size(),
                MOST_CELLS / ((long) model.days() * model.strata().size() * model.states())));
  }

  private Chart protection() {
    List<double[][]> runs =
        ensemble.trajectories().stream().limit(runs()).map(this::protection).toList();
    Chart chart =
        new Chart("protection against infection", "%").overDays(model.scenario().timeline());
    List<Variant> variants = Variant.of(disease);
    for (int index = 0; index < variants.size(); index++) {
      int variant = index;
      chart.ribbon(
          variants.size() == 1 ? "" : "against " + variants.get(variant).name(),
          variant,
          Summary.ofColumns(runs.stream().map(run -> run[variant]).toList()));
    }
    return chart;
  }

  /** By variant and day, in percent. */
  double[][] protection(Trajectory run) {
    List<Variant> variants = Variant.of(disease);
    double[][] shares = new double[variants.size()][run.days()];
    Policy policy = new Policy(model, run);
    for (int day = 0; day < run.days(); day++) {
      List<InfectionRates> infections = policy.nextDay().rates().infections();
      for (int variant = 0; variant < shares.length; variant++) {
        List<InfectionRates> own =
            variants.get(variant).infections().stream().map(infections::get).toList();
        shares[variant][day] = 100 * (1 - open(run, day, own));
      }
    }
    return shares;
  }

  /**
   * The mean chance that a contact infects. Where a variant is several infections, it is weighted
   * by their contacts.
   */
  private double open(Trajectory run, int day, List<InfectionRates> infections) {
    double people = 0;
    double open = 0;
    for (int stratum = 0; stratum < model.strata().size(); stratum++) {
      double naive = pressure(infections, Disease.SUSCEPTIBLE, day, stratum);
      for (int state : living) {
        double here = run.ofStratum(day, stratum, state);
        people += here;
        open +=
            here
                * (infections.size() == 1
                    ? infections.get(0).chance(state).at(day, stratum)
                    : pressure(infections, state, day, stratum) / naive);
      }
    }
    return open / people;
  }

  private double pressure(List<InfectionRates> infections, int state, int day, int stratum) {
    double sum = 0;
    for (int source = 0; infections.size() > 1 && source < model.states(); source++) {
      for (InfectionRates infection : infections) {
        sum +=
            infection.chance(state).at(day, stratum)
                * infection.transmission(source).at(day, stratum);
      }
    }
    return sum;
  }

  /** The states that can be infected or, if they are many, the widest sums that hold them. */
  private Chart people() {
    Measures measures = model.measures();
    BitSet infectable = disease.infectable();
    IntStream shown =
        infectable.cardinality() <= MOST_LINES
            ? infectable.stream()
            : Stream.concat(
                    Stream.of(Disease.SUSCEPTIBLE),
                    infectable.stream()
                        .skip(1)
                        .mapToObj(
                            state ->
                                disease.sums().entrySet().stream()
                                    .filter(sum -> sum.getValue().contains(state))
                                    .map(sum -> measures.find(sum.getKey()))
                                    .findFirst()
                                    .orElse(state)))
                .mapToInt(Integer::intValue)
                .distinct();
    Curves curves = Curves.overall(ensemble);
    Chart chart =
        curves.axes("the susceptible, the recovered and the vaccinated", Disease.SUSCEPTIBLE);
    int[] lines = shown.toArray();
    for (int line = 0; line < lines.length; line++) {
      chart.ribbon(
          measures.names().get(lines[line]),
          line,
          curves.summaries(model.regions().size(), lines[line]));
    }
    return chart;
  }
}
