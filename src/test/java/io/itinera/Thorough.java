package io.itinera;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A dear test, which is skipped unless -Deffort is given. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "effort", matches = ".+", disabledReason = "run with -Deffort=2")
public @interface Thorough {}
