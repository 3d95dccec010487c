package io.itinera.stats.regression;

import java.util.List;
import java.util.Map;

/**
 * What a regression says of an epidemic, in terms that a transmission tree can check.
 *
 * @param overall by the names of {@link Regression#outputs}
 * @param reproduction for each fitted period, the cases that earlier cases cause over those cases,
 *     weighted by lag; the interval has counting noise too, as the truth does
 * @param failure why the fit did not converge; empty if it did
 */
public record Findings(
    Map<String, Estimate> overall, List<Estimate> reproduction, String failure) {}
