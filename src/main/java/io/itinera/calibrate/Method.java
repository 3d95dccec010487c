package io.itinera.calibrate;

/** The ways of fitting. */
public enum Method {
  ABC_REJECTION("abc-rejection"),
  ABC_SMC("abc-smc"),
  ENSEMBLE_KALMAN("ensemble-kalman"),
  MAXIMUM_LIKELIHOOD("maximum-likelihood"),
  MCMC("mcmc"),
  HMC("hmc");

  private final String label;

  Method(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Whether the method needs a likelihood, and so the mean-field engine. */
  public boolean usesLikelihood() {
    return this == MAXIMUM_LIKELIHOOD || hasChains();
  }

  public boolean hasChains() {
    return this == MCMC || this == HMC;
  }

  public boolean isAbc() {
    return this == ABC_REJECTION || this == ABC_SMC;
  }
}
