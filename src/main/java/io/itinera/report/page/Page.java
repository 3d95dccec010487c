package io.itinera.report.page;

import io.itinera.model.people.Regions;
import io.itinera.model.people.Shapes;
import io.itinera.store.Json;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A self-contained HTML report. Every string given to it is shown as text. */
public final class Page {

  /** How many charts share a row. */
  public enum Size {
    WIDE,
    HALF,
    SMALL,
    SQUARE
  }

  private List<Map<String, Object>> geography = List.of();
  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Map<String, Object>> figures = new ArrayList<>();

  /** The lead is the finding, in a sentence or two. */
  public Page(String kind, String title, String lead) {
    this.title = title;
    element("p", "kind", "Itinera " + kind);
    element("h1", "", title);
    element("p", "lead", lead);
  }

  /** What this page's maps are drawn on. */
  public Page geography(Regions regions, Shapes shapes) {
    geography = Geography.of(regions, shapes);
    return this;
  }

  public Page heading(String text) {
    return element("h2", "", text);
  }

  public Page paragraph(String text) {
    return text.isEmpty() ? this : element("p", "", text);
  }

  public Page note(String text) {
    return element("p", "note", text);
  }

  public Page warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      body.append("<aside><strong>Read with care</strong><ul>");
      warnings.forEach(warning -> element("li", "", warning));
      body.append("</ul></aside>\n");
    }
    return this;
  }

  /** The first row is the header. Columns after the first {@code textColumns} are numbers. */
  public Page table(List<List<String>> rows, int textColumns) {
    body.append("<div class=\"table\" tabindex=\"0\"><table>");
    for (int row = 0; row < rows.size(); row++) {
      body.append(row == 0 ? "<thead><tr>" : "<tr>");
      for (int column = 0; column < rows.get(row).size(); column++) {
        element(
            row == 0 ? "th" : "td",
            column < textColumns ? "" : "number",
            rows.get(row).get(column));
      }
      body.append(row == 0 ? "</tr></thead><tbody>" : "</tr>");
    }
    body.append("</tbody></table></div>\n");
    return this;
  }

  public Page charts(Size size, List<Chart> charts) {
    return charts(size, Map.of("", charts));
  }

  /** Sets of charts, of which the reader sees one at a time, chosen by its label. */
  public Page charts(Size size, Map<String, List<Chart>> views) {
    body.append("<section class=\"figure\"></section>\n");
    List<Object> list = new ArrayList<>();
    views.forEach(
        (label, charts) -> list.add(new TreeMap<>(Map.of("label", label, "charts", charts))));
    figures.add(new TreeMap<>(Map.of("size", size.name().toLowerCase(Locale.ROOT), "views", list)));
    return this;
  }

  private Page element(String tag, String style, String text) {
    body.append('<')
        .append(tag)
        .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  public void write(Path file) {
    String html =
        """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>%s</title>
        <style>%s</style>
        </head>
        <body>
        <main>
        %s<noscript><p>The charts need JavaScript.</p></noscript>
        </main>
        <script id="figures" type="application/json">%s</script>
        <script>%s</script>
        <script>%s</script>
        </body>
        </html>
        """
            .formatted(
                escape(title),
                TextFiles.resource("report/charts.css") + TextFiles.resource("report/report.css"),
                body,
                Json.embedded(new TreeMap<>(Map.of("figures", figures, "geography", geography))),
                Assets.library(),
                TextFiles.resource("report/report.js"));
    try {
      Files.write(file, html.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
