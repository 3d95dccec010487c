package io.itinera.table.file;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Records of numbers, arrays and lists, as gzipped CBOR, for what is too large for JSON. */
public final class BinaryFiles {
  private static final int BUFFER = 1 << 16;

  /** The checksum shows that a file is whole, so a part that it lacks was added later. */
  private static final ObjectMapper MAPPER = new CBORMapper();

  private BinaryFiles() {}

  public static void write(Path file, Object value) throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(file), BUFFER) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        }) {
      MAPPER.writeValue(out, value);
    }
  }

  /** Reads to the end, where gzip's checksum is. */
  public static <T> T read(Path file, Class<T> type) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file), BUFFER)) {
      return MAPPER
          .readerFor(type)
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readValue(in);
    }
  }
}
