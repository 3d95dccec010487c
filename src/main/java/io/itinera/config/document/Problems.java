package io.itinera.config.document;

import io.itinera.BadInputException;
import io.itinera.problem.Messages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Gathers the problems of one reading, so that the user hears of all that do not hide each other.
 */
public final class Problems {
  /** Ends a part of the reading that needs another part, whose problem is already known. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private static final int MOST = 1000;

  private final List<BadInputException> found = new ArrayList<>();
  private volatile boolean gathering;

  /** Runs a whole reading, and then throws whatever was found. */
  public <T> T gather(Supplier<T> reading) {
    if (gathering) {
      return reading.get();
    }
    gathering = true;
    try {
      Supplier<T> result = attempt(reading);
      if (!found.isEmpty()) {
        throw Messages.together(found);
      }
      return result.get();
    } finally {
      gathering = false;
      found.clear();
    }
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** Abandons the caller if anything has been found, since what follows needs every part whole. */
  public void requireNone() {
    if (!found.isEmpty()) {
      throw new Abandoned();
    }
  }

  /** Notes a problem that the reading can go on from. Outside a reading, it is thrown. */
  public void add(BadInputException problem) {
    if (!gathering || found.size() == MOST) {
      throw problem;
    }
    found.add(problem);
  }

  /** Reads a part now. If it fails, asking for its result abandons the part that asks. */
  public <T> Supplier<T> attempt(Supplier<T> part) {
    try {
      T result = part.get();
      return () -> result;
    } catch (BadInputException e) {
      if (!gathering) {
        throw e;
      }
      found.add(e);
    } catch (Abandoned e) {
      // The cause is among those found.
    }
    return () -> {
      throw new Abandoned();
    };
  }

  /** Reads every item, and abandons the caller afterwards if any failed. */
  public <T> void each(Collection<T> items, Consumer<T> read) {
    List<T> whole = new ArrayList<>();
    for (T item : items) {
      if (found.size() < MOST) {
        attempt(
            () -> {
              read.accept(item);
              return whole.add(item);
            });
      }
    }
    if (whole.size() < items.size()) {
      throw new Abandoned();
    }
  }
}
