package io.itinera.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.itinera.config.document.Format;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The first keys of a stored JSON file, which say who wrote it and in which format. */
final class Stamp {
  private Stamp() {}

  static Map<String, Object> keys() {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("format", Format.LATEST);
    keys.put("program", "itinera");
    keys.put("version", Version.number());
    return keys;
  }

  static boolean isOn(JsonNode content) {
    return content.path("program").asText().equals("itinera");
  }

  static JsonNode readable(JsonNode content, Path file) {
    Format.require(content.path("format").asLong(), Place.of(file));
    return content;
  }
}
