package io.itinera.engine.core;

import io.itinera.model.disease.Route;
import java.io.Serializable;

/**
 * Who infected whom, and how.
 *
 * @param time in days
 * @param infector {@link InfectionListener#NOBODY} for an import
 * @param setting its index among the scenario's; the community's for an import, or if there are
 *     none
 * @param infection its index among the disease's
 */
public record Transmission(
    double time, int infector, int infectee, int place, Route route, int setting, int infection)
    implements Serializable {}
