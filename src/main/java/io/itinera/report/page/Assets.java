package io.itinera.report.page;

import io.itinera.table.file.TextFiles;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scripts that reports share with the classroom page. */
public final class Assets {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

  private Assets() {}

  /** d3, and the charts and maps that are built on it. */
  public static String library() {
    return Stream.of(D3, "report/charts.js", "report/maps.js")
        .map(TextFiles::resource)
        .collect(Collectors.joining("\n"));
  }
}
