package io.itinera.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.itinera.stats.regression.Estimate;
import io.itinera.table.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON that is the same on every platform. */
final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  static void write(Path file, Object value) {
    try {
      String text =
          MAPPER
              .writer(
                  new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
              .writeValueAsString(value);
      Files.writeString(file, text + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void writeCompactly(Path file, Object value) throws IOException {
    MAPPER.writeValue(file.toFile(), value);
  }

  static <T> T convert(Object value, Class<T> type) {
    return MAPPER.convertValue(value, type);
  }

  static JsonNode read(Path file) throws IOException {
    return MAPPER.readTree(file.toFile());
  }

  /** For a script element, which no text in the value can then close. */
  static String embedded(Object value) {
    try {
      return MAPPER.writeValueAsString(value).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first keys of fit.json. */
  static Map<String, @Nullable Object> record(String model, String specification, String failure) {
    Map<String, @Nullable Object> record = new LinkedHashMap<>();
    record.put("format", 1);
    record.put("model", model);
    record.put("specification", specification);
    record.put("converged", failure.isEmpty());
    record.put("failure", failure.isEmpty() ? null : failure);
    return record;
  }

  /** {@code centre} is the key of the estimate's value. */
  static Map<String, @Nullable BigDecimal> interval(String centre, Estimate estimate) {
    Map<String, @Nullable BigDecimal> interval = new LinkedHashMap<>();
    interval.put(centre, number(estimate.value(), 6));
    interval.put("q025", number(estimate.low(), 6));
    interval.put("q975", number(estimate.high(), 6));
    return interval;
  }

  /** A number with few digits, or null where JSON has no way to write it. */
  static @Nullable BigDecimal number(double value, int digits) {
    return Double.isFinite(value) ? new BigDecimal(Numbers.significant(value, digits)) : null;
  }
}
