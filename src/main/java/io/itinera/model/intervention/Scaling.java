package io.itinera.model.intervention;

import io.itinera.model.expression.Expression;
import io.itinera.model.expression.Values;

/** A multiple of the contacts or of the imports, not yet evaluated. */
public record Scaling(Expression scale, boolean ofImports) implements Values.Recipe<Effect> {
  @Override
  public Effect apply(Values values) {
    return ofImports
        ? new Effect.ImportScale(values.within(scale, "scale", 0, 1000))
        : new Effect.Contacts(values.forAllAges(scale, "scale", 0, 1000));
  }
}
