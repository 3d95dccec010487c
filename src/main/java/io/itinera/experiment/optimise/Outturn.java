package io.itinera.experiment.optimise;

import java.io.Serializable;
import java.util.Map;

/**
 * What came of one run of a policy.
 *
 * @param curves by measure, its value on each day; empty unless they were asked for
 * @param inForce likewise by intervention, the share of its people who were under it
 */
public record Outturn(double[] score, Map<String, double[]> curves, Map<String, double[]> inForce)
    implements Serializable {}
