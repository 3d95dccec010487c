package io.itinera.studies;

import io.itinera.problem.Place;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A vector or a list from an R file, with its attributes. A data frame is a list of columns. */
final class RObject {
  private final Place file;

  /** Numbers, in which NA is NaN; texts, in which NA is null; or further objects. */
  private final Object values;

  private final Map<String, RObject> attributes;

  RObject(Place file, Object values, Map<String, RObject> attributes) {
    this.file = file;
    this.values = values;
    this.attributes = attributes;
  }

  /** A matrix gives one column after another. */
  double[] numbers() {
    return as(double[].class, "numbers");
  }

  /** A factor gives its labels. */
  List<String> texts() {
    RObject levels = attributes.get("levels");
    if (levels != null) {
      List<String> labels = levels.texts();
      return whole("a label").mapToObj(code -> labels.get(code - 1)).toList();
    }
    List<String> texts = Arrays.asList(as(String[].class, "texts"));
    if (texts.contains(null)) {
      throw lacks("a text in every row");
    }
    return texts;
  }

  /** R counts days from 1970. */
  List<LocalDate> dates() {
    RObject classes = attributes.get("class");
    if (classes == null || !classes.texts().contains("Date")) {
      throw lacks("dates");
    }
    return whole("a date").mapToObj(LocalDate::ofEpochDay).toList();
  }

  List<RObject> items() {
    return List.of(as(RObject[].class, "a list"));
  }

  RObject column(String name) {
    RObject names = attributes.get("names");
    int index = names == null ? -1 : names.texts().indexOf(name);
    if (index < 0) {
      throw lacks("a column named " + name);
    }
    return items().get(index);
  }

  private IntStream whole(String expected) {
    if (Arrays.stream(numbers()).anyMatch(Double::isNaN)) {
      throw lacks(expected + " in every row");
    }
    return Arrays.stream(numbers()).mapToInt(value -> (int) Math.floor(value));
  }

  private <T> T as(Class<T> type, String expected) {
    if (!type.isInstance(values)) {
      throw lacks(expected);
    }
    return type.cast(values);
  }

  private RuntimeException lacks(String expected) {
    return file.problem("expected " + expected + ", as the pinned file has", RdsReader.ADVICE);
  }
}
