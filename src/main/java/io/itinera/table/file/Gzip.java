package io.itinera.table.file;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Unpacks every member of a gzip file. Java's own reader ends in silence where a later member's
 * header is cut short.
 */
final class Gzip extends InputStream {
  private final InputStream packed;
  private InputStream member;

  /** The stream must support marks, so that a member leaves it at the next one. */
  Gzip(InputStream packed) throws IOException {
    this.packed = packed;
    member = new GzipCompressorInputStream(packed);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = member.read(buffer, offset, length);
    while (length > 0 && read <= 0 && (read == 0 || nextMember())) {
      read = member.read(buffer, offset, length);
    }
    return read;
  }

  /** Padding and line ends after the last member are harmless. */
  private boolean nextMember() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0 || next == '\n' || next == '\r');
    if (next >= 0) {
      packed.reset();
      member = new GzipCompressorInputStream(packed);
    }
    return next >= 0;
  }

  @Override
  public void close() throws IOException {
    member.close();
  }
}
