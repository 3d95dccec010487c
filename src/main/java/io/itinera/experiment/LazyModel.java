package io.itinera.experiment;

import io.itinera.model.Model;
import io.itinera.model.Scenario;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A scenario's own model, evaluated once on each machine that runs it. */
public final class LazyModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final Scenario scenario;
  private transient @Nullable Model model;

  public LazyModel(Scenario scenario) {
    this.scenario = scenario;
  }

  /** With some parameters replaced, if there are any. */
  public Model model(Map<String, Double> parameters) {
    return parameters.isEmpty() ? model() : scenario.model(parameters);
  }

  public synchronized Model model() {
    model = model == null ? scenario.model() : model;
    return model;
  }
}
