package io.itinera.store;

import io.itinera.problem.Place;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A file of lines that only grows, with a fingerprint beside it. A line counts once it has its line
 * end, so a kill can cost only the line being written.
 */
final class GrowingFile implements AutoCloseable {
  /** Says whether a line, counted from 0, is undamaged and in its place. */
  interface LineCheck {
    boolean accepts(long index, String line);
  }

  private final Path record;
  private final Fingerprint fingerprint;
  private final boolean resumed;
  private final RandomAccessFile file;

  /**
   * Opens and locks the file. One that is there and is not resumed may be replaced only by force.
   *
   * @param record where the fingerprint is kept
   * @param job what writes such a file, and {@code lines} what it holds, for messages
   */
  GrowingFile(
      Path path,
      Path record,
      Fingerprint fingerprint,
      boolean resume,
      boolean force,
      String job,
      String lines)
      throws IOException {
    this.record = record;
    this.fingerprint = fingerprint;
    resumed = resume && Files.exists(record);
    if (resumed) {
      fingerprint.readUnchanged(record);
    } else if (Files.exists(record) || Files.exists(path)) {
      Fingerprint.read(record);
      if (!force) {
        throw Place.of(path)
            .problem(
                "an earlier " + job + " left these " + lines,
                "Go on with them with --resume, replace them with --force, or choose another folder"
                    + " with --out.");
      }
    }
    Files.createDirectories(path.resolveSibling(""));
    // The record comes first, so that lines are never there without one.
    if (!Files.exists(record)) {
      fingerprint.write(record, Map.of());
    }
    file = new RandomAccessFile(path.toFile(), "rw");
    if (file.getChannel().tryLock() == null) {
      file.close();
      throw Place.of(path)
          .problem("another process is writing these " + lines, "Wait for it, or stop it.");
    }
  }

  /**
   * Call before writing. Cuts the file at its first line that is unfinished or fails a check, or at
   * its start if it is not resumed, and returns the number of lines left.
   */
  long keep(LineCheck check) throws IOException {
    InputStream in = new BufferedInputStream(Channels.newInputStream(file.getChannel()));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    long lines = 0;
    long length = 0;
    for (int next = in.read(); resumed && next > 0; next = in.read()) {
      line.write(next);
      if (next == '\n') {
        if (!check.accepts(lines, line.toString(StandardCharsets.UTF_8))) {
          break;
        }
        lines++;
        length += line.size();
        line.reset();
      }
    }
    file.setLength(length);
    file.seek(length);
    fingerprint.write(record, Map.of());
    return lines;
  }

  void append(String line) throws IOException {
    file.write((line + "\n").getBytes(StandardCharsets.UTF_8));
  }

  FileChannel channel() {
    return file.getChannel();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
