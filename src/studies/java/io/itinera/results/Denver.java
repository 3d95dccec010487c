package io.itinera.results;

import io.itinera.Fixtures;
import io.itinera.Shared;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The posterior of the authors' own model. */
public final class Denver {
  private static final Map<String, String> RENAMED =
      Map.of(
          "beta_completely_home",
          "thetaHome",
          "beta_full_time_work",
          "thetaWork",
          "beta_restaurant_visits",
          "thetaRestaurants",
          "psi_b_ratio",
          "psiB");

  private Denver() {}

  /** Its rows, by our names. */
  public static Map<String, Map<String, String>> parameters() {
    return Fixtures.rows(Shared.path("data/colorado/reference/denver-parameters.csv")).stream()
        .collect(Collectors.toMap(row -> ours(row.get("parameter")), row -> row));
  }

  private static String ours(String name) {
    return RENAMED.getOrDefault(
        name,
        Pattern.compile("_(.)")
            .matcher(name.replaceFirst("(.*)_spline_(.*)", "splines.$1Trend.values[$2]"))
            .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)));
  }
}
