package io.itinera.config.counts;

import io.itinera.config.document.Inputs;
import io.itinera.config.document.Node;
import io.itinera.config.tables.TableSource;
import io.itinera.problem.Spelling;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;

/** Warns of what may mislead in a dated table that has been read. */
final class DatedReview {
  private final Inputs inputs;
  private final Node settings;
  private final RowDating dating;

  DatedReview(TableSource source, RowDating dating) {
    inputs = source.inputs;
    settings = source.settings();
    this.dating = dating;
  }

  private void warn(String text) {
    inputs.warn(settings.place(), text);
  }

  void warnOfUndated(long rows) {
    if (rows > 0) {
      warn(Spelling.are(rows, "row") + " without a date, and left out.");
    }
  }

  void warnOfCensored(List<Collection<RowSum>> series) {
    long censored = series.stream().flatMap(Collection::stream).filter(RowSum::isCensored).count();
    if (censored > 0 && !settings.has("censored")) {
      warn(
          Spelling.are(censored, "count")
              + " censored, like <5. A fit takes them as missing, which leaves it only the larger"
              + " counts; censored: low, middle or high gives them a value.");
    }
  }

  void warnOfUnevenSums(List<Collection<RowSum>> series) {
    long uneven =
        series.stream()
            .filter(
                sums ->
                    sums.stream()
                            .mapToInt(sum -> sum.rows)
                            .filter(rows -> rows > 0)
                            .distinct()
                            .count()
                        > 1)
            .count();
    if (uneven > 0 && settings.flag("cumulative")) {
      warn(
          uneven
              + " running totals are sums of more rows on some dates than on others, so a part's"
              + " whole total counts as new when it appears.");
    }
  }

  /** Says if a column of counts looks like something else, by its label or its regions' series. */
  void hint(String label, Collection<NavigableMap<LocalDate, Double>> series) {
    boolean changes = !settings.flag("cumulative");
    CountHints.byName(label)
        .or(() -> changes ? CountHints.runningTotal(label, series) : Optional.empty())
        .or(
            () ->
                dating.isDaily() && !settings.has("aggregate")
                    ? CountHints.closedDays(
                        label, changes ? series : series.stream().map(DatedTable::changes).toList())
                    : Optional.empty())
        .ifPresent(this::warn);
  }
}
