package io.itinera.engine.fast;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Agents who wait, packed into words, first in and first out. They are read and written in order,
 * which the processor's cache foresees, and the garbage collector has nothing to trace.
 */
final class AgentQueue {
  private static final int FIRST_AGENTS = 4;
  private static final int MOST_AGENTS = 128;

  /** The blocks of a simulation's queues. They are used again while still in the cache. */
  static final class Blocks {
    /** Words for each agent. */
    private final int width;

    private @Nullable Block spare;

    Blocks(int width) {
      this.width = width;
    }

    /** A spare one of any size, or else a new one for so many agents. */
    private Block take(int agents) {
      Block block = spare;
      if (block == null) {
        return new Block(new long[agents * width]);
      }
      spare = block.next;
      block.next = null;
      return block;
    }

    private void give(Block block) {
      block.next = spare;
      spare = block;
    }
  }

  private static final class Block {
    final long[] words;
    @Nullable Block next;

    Block(long[] words) {
      this.words = words;
    }
  }

  private final Blocks blocks;
  private final int width;
  private Block first;
  private int read;
  private Block last;
  private long[] lastWords;
  private int written;

  /** The length of the last block, whose own header is seldom in the cache. */
  private int room;

  AgentQueue(Blocks blocks) {
    this.blocks = blocks;
    width = blocks.width;
    first = blocks.take(FIRST_AGENTS);
    last = first;
    lastWords = first.words;
    room = lastWords.length;
  }

  void add(Agent agent) {
    if (written == room) {
      grow();
    }
    agent.write(lastWords, written);
    written += width;
  }

  private void grow() {
    Block block = blocks.take(Math.min(MOST_AGENTS, 4 * lastWords.length / width));
    last.next = block;
    last = block;
    lastWords = block.words;
    room = lastWords.length;
    written = 0;
  }

  private int end(Block block) {
    return block.next == null ? written : block.words.length;
  }

  /** Takes the next agents into some objects, and returns how many; 0 if the queue is empty. */
  int take(Agent[] into) {
    Block next = first.next;
    if (read == first.words.length && next != null) {
      blocks.give(first);
      first = next;
      read = 0;
    }
    int count = Math.min(into.length, (end(first) - read) / width);
    long[] words = first.words;
    for (int k = 0; k < count; k++) {
      into[k].read(words, read + k * width);
    }
    read += count * width;
    return count;
  }

  /** Call when it is empty, and will not be used again. */
  void close() {
    blocks.give(last);
  }

  /** Shows every agent in turn, in one object. */
  void forEach(Agent shown, Consumer<Agent> action) {
    int at = read;
    for (Block block = first; block != null; block = block.next, at = 0) {
      for (; at < end(block); at += width) {
        shown.read(block.words, at);
        action.accept(shown);
      }
    }
  }
}
