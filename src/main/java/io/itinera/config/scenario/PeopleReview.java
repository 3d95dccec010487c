package io.itinera.config.scenario;

import io.itinera.config.document.Inputs;
import io.itinera.engine.Engine;
import io.itinera.model.Model;
import io.itinera.model.expression.Expression;
import io.itinera.model.people.Strata;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.table.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** Warns where people are not counted as the file seems to say. */
final class PeopleReview {
  private PeopleReview() {}

  static void review(Model model, Engine engine, Inputs inputs) {
    Place place = model.scenario().place();
    Strata strata = model.strata();
    for (Expression total : model.unevenTotals()) {
      inputs.warn(
          total.place(),
          "'"
              + total
              + "' differs by region or age, and each gets only its share by population of its own"
              + " value. For the whole value, give each a row.");
    }
    for (int age = 0; strata.ages().size() > 1 && age < strata.ages().size(); age++) {
      int group = age;
      List<String> without =
          IntStream.range(0, model.regions().size())
              .filter(
                  region ->
                      model.regions().population(region) > 0
                          && strata.population(strata.of(region, group)) == 0)
              .mapToObj(model.regions()::id)
              .toList();
      if (!without.isEmpty()) {
        inputs.warn(
            place.withDetail("ages"),
            "nobody is in the group '"
                + strata.ages().names().get(age)
                + (strata.greatestShare(age) == 0
                    ? "', so its row and column of the contacts are left out."
                    : "' in " + Spelling.list(without) + ", so contacts with it are lost there."));
      }
    }
    for (int state = 1; engine.hasAgents() && state < model.states(); state++) {
      double written = 0;
      double whole = 0;
      for (int stratum = 0; stratum < strata.size(); stratum++) {
        written += model.seeding().expected(stratum, state);
        whole += model.seeding().people(stratum, state);
      }
      if (Math.abs(whole - written) >= Math.max(1, written / 10)) {
        inputs.warn(
            place.withDetail("initial"),
            "the counts in "
                + model.scenario().disease().states().get(state)
                + " add up to "
                + Numbers.readable(written)
                + ", and to "
                + Numbers.readable(whole)
                + " once each row is rounded to whole people. Write whole counts, or one row with"
                + " region: all.");
      }
    }
  }
}
