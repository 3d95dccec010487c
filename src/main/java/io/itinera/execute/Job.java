package io.itinera.execute;

import java.io.Serializable;
import java.util.function.LongFunction;

/** A numbered job that can be sent to another machine, as its results can be sent back. */
@FunctionalInterface
public interface Job<R> extends LongFunction<R>, Serializable {}
