package io.itinera.execute;

/** Hears how a long computation is getting on. */
public interface Progress {
  Progress SILENT = new Progress() {};

  /** A task of some steps begins, and any earlier one has ended. */
  default void begin(String task, long steps) {}

  /** So many steps of the task are done. */
  default void reach(long steps) {}

  /** A few words on the state of the task. */
  default void note(String text) {}
}
