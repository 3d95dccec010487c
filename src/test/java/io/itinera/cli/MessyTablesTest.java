package io.itinera.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.engine.random.KeyedRandom;
import io.itinera.engine.random.Purpose;
import io.itinera.table.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up tables, saved as people save them. */
class MessyTablesTest {
  @TempDir Path folder;

  private Cli table(String text, Object... options) {
    return Cli.call(
        Stream.concat(
                Stream.of(
                    "table",
                    Fixtures.write(folder.resolve("t.csv"), text.replace(" / ", "\n")),
                    "--as"),
                Stream.of(options))
            .toArray());
  }

  @Property(seed = "6", tries = 300)
  void anyWayOfSavingGivesTheSameTable(@ForAll long seed) throws IOException {
    KeyedRandom draws = new KeyedRandom().seek(seed, Purpose.PROPOSAL, 0);
    String separator = pick(draws, ",", ";", "\t", "|");
    Function<LocalDate, String> date =
        pick(
            draws,
            LocalDate::toString,
            day -> day + "T08:30:00+01:00",
            day -> Long.toString(day.toEpochDay() + 25569),
            day ->
                day.format(
                    DateTimeFormatter.ofPattern(
                        pick(
                            new KeyedRandom().seek(seed, Purpose.VISIT, 0),
                            "yyyyMMdd",
                            "dd/MM/yyyy",
                            "M/d/yy",
                            "d.M.yyyy",
                            "ddMMMyyyy",
                            "MMM d, yyyy"),
                        Locale.ENGLISH)));
    DecimalFormat number =
        new DecimalFormat(
            pick(draws, "0.##", "#,##0.##"),
            DecimalFormatSymbols.getInstance(pick(draws, Locale.ROOT, Locale.GERMANY)));
    boolean quoteAll = draws.chance(0.3);
    String trailing = pick(draws, "", separator);
    Function<Stream<String>, String> line =
        cells ->
            cells
                .map(cell -> quoteAll || cell.contains(separator) ? '"' + cell + '"' : cell)
                .collect(Collectors.joining(separator, "", trailing));
    List<String> expected = new ArrayList<>(List.of("date,region,cases"));
    List<String> lines = new ArrayList<>();
    for (int day = 0; day < 15; day++) {
      for (String region : List.of("04", "NA", "Ávila; \u00e9ste")) {
        LocalDate when = LocalDate.of(2021, 2, 1).plusDays(day);
        double cases = day == 9 ? 0.5 : draws.below(30_000);
        expected.add(when + "," + region + "," + Numbers.format(cases));
        lines.add(
            draws.below(lines.size() + 1),
            line.apply(Stream.of(date.apply(when), region, number.format(cases))));
      }
    }
    lines.add(draws.below(lines.size()), "");
    lines.add(
        0,
        line.apply(
            draws.chance(0.5)
                ? Stream.of("date", "region", "cases")
                : Stream.of("DATE ", " Region", "Cases")));
    lines.addAll(0, draws.chance(0.3) ? List.of("Cases by province", "") : List.of());
    byte[] bytes =
        String.join(pick(draws, "\n", "\r\n", "\r"), lines)
            .getBytes(
                pick(
                    draws,
                    StandardCharsets.UTF_8,
                    StandardCharsets.UTF_16,
                    StandardCharsets.UTF_16LE,
                    StandardCharsets.ISO_8859_1));
    Path file = Files.createTempFile("table", ".csv");
    try {
      try (OutputStream out =
          draws.chance(0.3)
              ? new GZIPOutputStream(Files.newOutputStream(file))
              : Files.newOutputStream(file)) {
        out.write(bytes);
      }
      assertThat(Cli.succeed("table", file, "--as", "observed").out().lines().toList())
          .isEqualTo(expected);
    } finally {
      Files.delete(file);
    }
  }

  @SafeVarargs
  private static <T> T pick(KeyedRandom draws, T... choices) {
    return choices[draws.below(choices.length)];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          observed#date,cases / 2020-W53,5 / 2021-W01,6##date,cases / 2020-12-28,5 / 2021-01-04,6#
          observed#date,cases / 2021-01-04 08:00,5 / 2021-01-04 20:00,6##date,cases / 2021-01-04,11#
          observed#date,cases / 2021-01-04,5 / 2021-01-04,NA / 2021-01-05,0##date,cases / 2021-01-04, / 2021-01-05,0#
          observed#date,cases / 2021-01-04,5 / 2021-01-04,5##date,cases / 2021-01-04,10#line 3: this row is an exact duplicate
          observed#date,cases / 2021-01-04,7 / 2021-01-04,<5##date,cases / 2021-01-04,8 to 11#censored
          observed#date,cases / 2021-01-04,<5#censored=middle#date,cases / 2021-01-04,2.5#
          observed#date,cases / 2021-01-04,5 / 2021-01-05,2 / 2021-01-06,-3#negative=earlier#date,cases / 2021-01-04,4 / 2021-01-05,0 / 2021-01-06,0#taken off earlier
          observed#date,cases / 2021-01-04,5 / 2021-01-05,7 / 2021-01-07,9 / 2021-01-08,12#cumulative=true#date,lastDate,cases / 2021-01-05,2021-01-05,2 / 2021-01-06,2021-01-07,2 / 2021-01-08,2021-01-08,3#after a gap
          observed#date,cases / 2021-01-04,5 / 2021-01-06,7#missing=zero#date,cases / 2021-01-04,5 / 2021-01-05,0 / 2021-01-06,7#
          observed#date,A,B / 2021-01-04,5,6#measure=deaths#date,region,deaths / 2021-01-04,A,5 / 2021-01-04,B,6#
          observed#date,cases / 1/2/2021,5#dateFormat=dd/MM/yyyy#date,cases / 2021-02-01,5#
          observed#date,region,cases / 2021-01-04,4,5 / 2021-01-04,x,1#regions=[{id: 04, population: 1}, {id: x, population: 1}]#date,region,cases / 2021-01-04,04,5 / 2021-01-04,x,1#'4' is '04'
          observed#date,region,cases / 2021-01-04,a,5 / 2021-01-04,b,1#lookup=[{from: a, to: P}, {from: b, to: P}]#date,region,cases / 2021-01-04,P,6#
          observed#date,region,cases / 2021-01-04,=1+1,5##date,region,cases / 2021-01-04,'=1+1,5#
          mobility#from\\to;B;A / A;1,5; / B;;2##origin,destination,trips / A,B,1.5 / B,A,2#
          mobility#date,origin,destination,trips / 2021-W01,A,B,14#period=week#date,origin,destination,trips / 2021-01-04,A,B,2#
          regions#id;population / A;1.234#decimal=comma#id,population / A,1234#
          regions#id,population,latitude,longitude / A,1,37.195,-2.345##id,population,latitude,longitude / A,1,37.195,-2.345#
          """)
  void understands(String kind, String text, String option, String expected, String warning) {
    Cli call = option == null ? table(text, kind) : table(text, kind, "--set", option);
    assertThat(call.out().lines()).as(call.err()).containsExactly(expected.split(" / ", -1));
    assertThat(call.err()).contains(warning == null ? "" : warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          observed#date,cases / 01/02/2021,5 / 02/03/2021,5##line 2, column 'date': '01/02/2021' may be 2021-02-01 or 2021-01-02#dateFormat
          observed#date,cases / 13/02/2021,5 / 02/13/2021,5##line 3#another order
          observed#date,cases / 2021-01-04,1.234##may be 1.234 or 1234#decimal: point
          observed#date;cases / 2021-01-04;1.5 / 2021-01-05;2,5##line 3#does not fit the decimal point
          observed#date,cases / 2021-01-04,5 / Total,5##'Total' is not a date#except
          observed#date,region,cases / 2021-01-04,x,5 / 2021-01-05,x,5 / 2021-01-04,y,5#regions=[{id: A, population: 1}]#'x' (2 rows), 'y' (1 row)#unknown: skip
          observed#date,region,cases / 2021-01-04,4,5#regions=[{id: 04, population: 1}, {id: 004, population: 1}]#unknown region '4'#lookup
          covariates#date,x / 2021-01-04,5 / 2021-01-04,6##a second value#where
          regions#id,population / A,5 / Total,5##stands for the sum#except
          regions#A,5 / B,6##no column 'id'#header: false
          mobility#origin,destination,trips / A,B,<5##is censored#censored: low
          mobility#date,origin,destination,trips / 2021-W01,A,B,14##the dates are weeks#period
          mobility#origin,destination,trips##a header and no rows#Add rows
          """)
  void refuses(String kind, String text, String option, String cause, String fix) {
    (option == null ? table(text, kind) : table(text, kind, "--set", option))
        .assertRefused("t.csv", cause, fix);
  }

  @Test
  void aCodePageThatIsNotWesternHasToBeNamed() throws IOException {
    Path file =
        Files.write(
            folder.resolve("r.csv"),
            "id,population\nA,1\nМосква,2\n".getBytes(Charset.forName("windows-1251")));
    Cli.call("table", file, "--as", "regions").assertRefused("line 3", "encoding: windows-1251");
    assertThat(
            Cli.succeed("table", file, "--as", "regions", "--set", "encoding=windows-1251").out())
        .contains("Москва,2");
  }

  @Test
  void aWorkbookGivesItsDatesAndNumbersAndAsksWhichSheet() throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Made up");
      var sheet = book.newWorksheet("Cases");
      sheet.value(0, 0, "A title");
      sheet.value(2, 0, "date");
      sheet.value(2, 1, "region");
      sheet.value(2, 2, "cases");
      sheet.value(3, 0, LocalDate.of(2021, 2, 1));
      sheet.value(3, 1, 11001);
      sheet.value(3, 2, 1.234);
      sheet.value(4, 0, LocalDate.of(2021, 2, 2));
      sheet.value(4, 1, "04");
    }
    Cli.call("table", file, "--as", "observed").assertRefused("several sheets: Notes, Cases");
    assertThat(Cli.succeed("table", file, "--as", "observed", "--set", "sheet=Cases").out())
        .isEqualTo("date,region,cases\n2021-02-01,11001,1.234\n2021-02-02,04,\n");
  }

  @Test
  void aFolderOfDailyTotalsIsDatedByItsNames() {
    Fixtures.write(folder.resolve("days/cum_20210104.csv"), "region,cases\nA,5\n");
    Fixtures.write(folder.resolve("days/cum_20210105.csv"), "Region;cases\nA;9\n");
    assertThat(
            Cli.succeed("table", folder.resolve("days"), "--as", "observed", "--cumulative").out())
        .isEqualTo("date,region,cases\n2021-01-05,A,4\n");
  }
}
