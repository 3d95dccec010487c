package io.itinera.engine;

import io.itinera.engine.core.History;
import io.itinera.engine.core.InfectionListener;
import io.itinera.engine.core.Snapshot;
import io.itinera.engine.day.Luck;
import io.itinera.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * How one replicate is to be run.
 *
 * @param pause the day at whose start it may be copied with fresh luck; {@link #NEVER} if none
 * @param expectedReports whether reports are their expectations, and not draws
 * @param held has the drifts of the days on which they are not to be drawn
 */
public record RunSetup(
    Engine engine,
    Model model,
    Luck luck,
    InfectionListener listener,
    int pause,
    boolean expectedReports,
    History held) {
  public static final int NEVER = Integer.MAX_VALUE;

  /** The key comes from {@code Keys.replicate}. */
  public RunSetup(Engine engine, Model model, long key) {
    this(
        engine,
        model,
        Luck.of(key),
        InfectionListener.NONE,
        NEVER,
        !engine.hasAgents(),
        History.NONE);
  }

  public RunSetup listening(InfectionListener newListener) {
    return new RunSetup(engine, model, luck, newListener, pause, expectedReports, held);
  }

  public RunSetup pausingAt(int day) {
    return new RunSetup(engine, model, luck, listener, day, expectedReports, held);
  }

  RunSetup with(Model newModel, Luck newLuck) {
    return new RunSetup(engine, newModel, newLuck, listener, pause, expectedReports, held);
  }

  public Replicate start() {
    return new Replicate(this, null, null, false);
  }

  /** Goes on from a snapshot, or from the first day if there is none. */
  public Replicate resume(@Nullable Snapshot from) {
    return new Replicate(this, from, null, false);
  }
}
