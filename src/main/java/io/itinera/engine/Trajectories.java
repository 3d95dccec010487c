package io.itinera.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers the trajectories of an ensemble. Past a share of the heap they go to a temporary file,
 * which is mapped, so quantiles stay exact while the heap stays bounded.
 */
public final class Trajectories {
  /** Trajectories are written and mapped in batches, since a process may have only so many maps. */
  private static final long BATCH_BYTES = 32L << 20;

  private final long mostInHeap = heapShare();
  private final List<Trajectory> all = new ArrayList<>();
  private long bytes;
  private int firstUnstored = -1;
  private long unstoredBytes;

  /** The bytes that one ensemble keeps in the heap. A comparison has several. */
  public static long heapShare() {
    return Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 16);
  }

  public void add(Trajectory trajectory) {
    all.add(trajectory);
    bytes += trajectory.bytes();
    if (bytes > mostInHeap && trajectory.bytes() < Integer.MAX_VALUE - BATCH_BYTES) {
      firstUnstored = firstUnstored < 0 ? all.size() - 1 : firstUnstored;
      unstoredBytes += trajectory.bytes();
      if (unstoredBytes >= Math.min(BATCH_BYTES, mostInHeap)) {
        store();
      }
    }
  }

  private void store() {
    // A map outlives its file, which is gone as soon as the channel is closed.
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("itinera", ".counts"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      for (Trajectory trajectory : all.subList(firstUnstored, all.size())) {
        trajectory.writeTo(file);
      }
      ByteBuffer mapped = file.map(FileChannel.MapMode.READ_ONLY, 0, unstoredBytes);
      int at = 0;
      for (int k = firstUnstored; k < all.size(); k++) {
        int length = (int) all.get(k).bytes();
        all.set(
            k,
            all.get(k)
                .storedIn(
                    mapped.slice(at, length).order(ByteOrder.nativeOrder()).asDoubleBuffer()));
        at += length;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          new IOException(
              e.getMessage() + ", in the temporary folder " + System.getProperty("java.io.tmpdir"),
              e));
    }
    firstUnstored = -1;
    unstoredBytes = 0;
  }

  public int size() {
    return all.size();
  }

  public List<Trajectory> toList() {
    return List.copyOf(all);
  }
}
