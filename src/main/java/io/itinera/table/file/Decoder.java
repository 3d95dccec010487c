package io.itinera.table.file;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decodes UTF-8 until a byte shows that it is not. If all was ASCII up to there, the file is
 * Windows-1252, which includes Latin-1's letters. Anything that fits neither is refused by line.
 */
final class Decoder extends Reader {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /**
   * Western words have at most three accented letters in a row; other code pages have no others.
   */
  private static final int LONGEST_RUN = 3;

  private final InputStream in;
  private final Path file;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private @Nullable Runnable onWestern;
  private CharsetDecoder decoder;
  private boolean guessed;
  private boolean ended;
  private long line = 1;
  private int run;
  private char previous;

  Decoder(InputStream in, Path file, @Nullable Charset encoding, Runnable onWestern) {
    this.in = in;
    this.file = file;
    this.onWestern = encoding == null ? onWestern : null;
    decoder = Objects.requireNonNullElse(encoding, StandardCharsets.UTF_8).newDecoder();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    bytes.compact();
    int read = ended ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < 0;
    bytes.position(bytes.position() + Math.max(0, read)).flip();
    boolean failed = decoder.decode(bytes, chars.clear(), ended).isError();
    inspect(chars.array(), chars.flip().limit());
    if (failed && onWestern == null) {
      throw refusal();
    }
    if (failed) {
      requireNonNull(onWestern).run();
      onWestern = null;
      decoder = WESTERN.newDecoder();
      guessed = true;
    }
  }

  private void inspect(char[] text, int length) {
    for (int i = 0; i < length; i++) {
      char c = text[i];
      if (c < 0x80) {
        run = 0;
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
      } else {
        onWestern = null;
        // UTF-8's own accented letters begin with one of these two.
        if (guessed
            && (++run > LONGEST_RUN || ((previous == 0xc2 || previous == 0xc3) && c < 0xc0))) {
          throw refusal();
        }
      }
      previous = c;
    }
  }

  private BadInputException refusal() {
    return new Place(file.toString(), line, "")
        .problem(
            guessed
                ? "the encoding is neither UTF-8 nor Windows-1252, or is a mixture"
                : "the file is not " + decoder.charset() + " text",
            "Save it as UTF-8 (in a spreadsheet: CSV UTF-8), or give a table its encoding, such as"
                + " encoding: windows-1251.");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
