package io.itinera.cli;

import io.itinera.config.tidy.TidyTable;
import io.itinera.engine.Engine;
import io.itinera.studies.Study;
import java.util.Arrays;
import java.util.Iterator;

/** The values that a shell offers for an option. */
final class Candidates {
  private Candidates() {}

  static final class Engines implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Engine.values()).map(Engine::label).iterator();
    }
  }

  static final class Studies implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Study.names().iterator();
    }
  }

  static final class Tables implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TidyTable.KINDS.iterator();
    }
  }
}
