package io.itinera.config.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.cli.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.WeekFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up tables whose rows could be misdated, summed or dropped without a word. */
class SumsAndWeeksTest {
  @TempDir Path folder;

  private Path write(String name, String text) {
    return Fixtures.write(folder.resolve(name), text.replace(" / ", "\n"));
  }

  /** Options are parted by semicolons. */
  private Cli table(String kind, String text, String options) {
    return Cli.call(
        Stream.concat(
                Stream.of("table", write("t.csv", text), "--as", kind),
                options == null
                    ? Stream.empty()
                    : Arrays.stream(options.split(";", -1))
                        .flatMap(option -> Stream.of("--set", option)))
            .toArray());
  }

  private Cli check(String text, String options) {
    write("t.csv", text);
    write(
        "s.yaml",
        Fixtures.HEAD
            + "days: 28 / regions: [{id: A, population: 9000}] / disease: sir / parameters: {beta:"
            + " 1, gamma: 1} / initial: [{state: I, count: 1}]");
    return Cli.call(
        "check",
        write(
            "c.yaml",
            "format: 1 / scenario: s.yaml / priors: {beta: 'uniform(0, 1)'} / observed: {file:"
                + " t.csv"
                + options
                + "}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          observed#date,cases / 2021-01-09,5 / 2021-01-16,6#period=week#2021-01-09,5 / 2021-01-16,6#Saturdays, which often end a week
          observed#date,cases / 2021-01-09,5 / 2021-01-16,6#dated=first#2021-01-09,5 / 2021-01-16,6#
          observed#week_start,cases / 2021-01-10,5#columns.date=week_start;period=week#2021-01-10,5#
          observed#week_start,cases / 2021-01-10,5#columns.date=week_start;dated=last#2021-01-04,5#not named like the last day
          observed#epiweek,cases / 2021-W01,5#columns.date=epiweek#2021-01-04,5#weeks: mmwr
          observed#date,cases / 2021-W01-3,5##2021-01-06,5#
          observed#y,m,d,cases / 2021,1,6,5#columns.date=[y, m, d]#2021-01-06,5#
          observed#date,cases / 2021-01-04,5 / 2021-01-18,6 / 2021-02-01,7#period=week#2021-01-04,5 / 2021-01-18,6 / 2021-02-01,7#under 14 days apart
          observed#region,2014W52,2014W53 / A,1,2#measure=cases#2014-12-22,A,1#left out: 2014W53
          observed#region,2021-01-09,2021-01-16 / A,1,2#measure=cases;dated=last#2021-01-03,A,1 / 2021-01-10,A,2#
          observed#date,cases / 2021-01-04,X / 2021-01-05,-99#na=[X, -99]#2021-01-04, / 2021-01-05,#
          observed#date,cum_cases / 2021-01-04,1 / 2021-01-05,2 / 2021-01-06,4 / 2021-01-07,5 / 2021-01-08,9##2021-01-04,1 / 2021-01-05,2 / 2021-01-06,4 / 2021-01-07,5 / 2021-01-08,9#cumulative: true
          observed#date,percent_positive / 2021-01-04,1.5##2021-01-04,1.5#named like a share
          observed#date,age,rate,cases / 2021-01-04,x,0.1,1 / 2021-01-04,y,0.2,2 / 2021-01-05,x,0.3,3 / 2021-01-05,y,0.4,4#columns.cases=cases#2021-01-04,3 / 2021-01-05,7#summed over 'age' (x, y). Choose
          observed#date,age,cases / 2021-01-04,0-14,9 / 2021-01-04,0-4,2#columns.cases=cases#2021-01-04,11#'0-14' covers '0-4'
          observed#date,note,cases / 2021-01-04,a,1 / 2021-01-04,b,2 / 2021-01-05,c,4#columns.cases=cases;sumOver=note#2021-01-04,3 / 2021-01-05,4#
          observed#date,region,cases / 2021-01-04,old,1 / 2021-01-05,new,2#lookup=[{from: old, to: new}]#2021-01-04,new,1 / 2021-01-05,new,2#
          observed#date,region,cases / 2021-01-04,a,1#lookup=[{from: a, to: P}, {from: b, to: P}, {from: c, to: Q}]#2021-01-04,P,1#summed without them: b.
          observed#date,cases / 2021-01-04,1 / 2021-01-04,2##2021-01-04,3#differ only in their numbers
          observed#date,town,cases / 2021-01-04,a,1 / 2021-01-05,a,3 / 2021-01-05,b,4 / 2021-01-06,b,5#columns.cases=cases;cumulative=true#2021-01-05,6#'a' has no row on 2021-01-06
          observed#date,cases,note / 2021-01-04,1,"a / 2021-01-05,2,b / 2021-01-06,3,c"#columns.cases=cases#2021-01-04,1#line 2, column 3: a quoted cell runs over 3 lines
          observed#date,cases,note / 2021-01-04,1,"a, / b"#columns.cases=cases#2021-01-04,1#
          regions#s,c,population / 1,3,5 / 11,12,6#columns.id=[s, c];digits.id=[2, 3]#01003,5 / 11012,6#
          regions#id,sex,population / A,T,50 / A,F,30 / A,M,20##A,100#'T' is the sum of the others
          mobility#date,origin,destination,trips / 2021-01-09,A,B,14#dated=last#2021-01-03,A,B,2#
          mobility#date,origin,destination,mode,trips / 2021-01-04,A,B,any,30 / 2021-01-04,A,B,car,20 / 2021-01-04,A,B,bus,10##2021-01-04,A,B,60#'any' is the sum of the others
          ages#Total,Y_LT5,Y5-64,Y_GE65 / 9,1,5,3##Y_LT5,1 / Y5-64,5 / Y_GE65,3#left out: Total
          ages#age,population / 0-19,250 / 20-64,500 / 65+,250##0-19,250 / 20-64,500 / 65+,250#
          ages#a,b,c / 1,2,4#columns={young: [a, b], old: c}#young,3 / old,4#
          contacts#,V1,V2 / 1,1,2 / 2,3,4##0,1,2 / 1,3,4#
          contacts#,5+,0-4 / 0 to 4,1,2 / 5 and over,3,4##0 to 4,2,1 / 5 and over,4,3#
          contacts#setting,from,to,contacts / home,a,a,1 / work,a,a,2#sumOver=setting#a,3#
          """)
  void understands(String kind, String text, String options, String rows, String warning) {
    Cli call = table(kind, text, options);
    assertThat(call.out().lines().skip(1)).as(call.err()).containsExactly(rows.split(" / ", -1));
    if (warning == null) {
      assertThat(call.err()).doesNotContain("warning");
    } else {
      assertThat(call.err()).contains(warning);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          observed#date,cases / 2021-01-04,5#weeks=mmwr#is a week's number#Remove it
          observed#date,cases / 2021-W01,5#dated=last#the weeks are numbered#Remove 'dated'
          observed#date,cases / 2021-01-04,5#dated=last;period=day#'dated' is for weeks#period: week
          observed#date,cases / 2021-01,5##numbering is not stated#by month
          observed#date,cases / 2021-01-04,X#columns.cases=cases#'X' is not a number#na: ['X']
          observed#date,cases / 2021-01-04,5 / 2021-01-05,6#aggregate=week#no week has a count for all seven days#missing: zero
          observed#date,cases / 2021-01-04,5#from=2021-02-01#the last row is for 2021-01-04#earlier date
          observed#date,cases / 2021-01-04,5#sumOver=sex#unknown column 'sex'#date
          observed#date,x,x / 2021-01-04,5,6#columns.date=1#two columns are named 'x'#by position
          observed#date,s,c,cases / 2021-01-04,1,101,5 / 2021-01-04,11,1,6#columns.region=[s, c];regions=[{id: 1101, population: 1}, {id: 111, population: 1}]#differ in length#digits:
          covariates#date,x / 2021-01-04,5 / 2021-01-05,6#dated=last#not whole weeks#remove 'period' and 'dated'
          contacts#setting,from,to,contacts / home,a,a,1 / work,a,a,2##a second row from 'a' to 'a'#sumOver: [setting]
          contacts#from,to,contacts / a,a,1 / a,b,2 / b,b,2##no row from 'b' to 'a'#every pair
          """)
  void refuses(String kind, String text, String options, String cause, String fix) {
    table(kind, text, options).assertRefused(cause, fix);
  }

  @Test
  void aFitRefusesWhatWouldBeCountedTwice() {
    String text =
        "date,sex,removals / 2021-01-04,x,30 / 2021-01-04,f,18 / 2021-01-04,m,12 / 2021-01-05,x,40"
            + " / 2021-01-05,f,21 / 2021-01-05,m,19";
    check(text, "").assertRefused("where: {sex: 'x'}", "except: {sex: 'x'}", "sumOver: [sex]");
    assertThat(check(text, ", where: {sex: 'x'}").out()).contains("70 in all");
    assertThat(check(text, ", except: {sex: 'x'}").out()).contains("70 in all");
    assertThat(check(text, ", sumOver: [sex]").out()).contains("140 in all");
    String revised = "date,as_of,removals / 2021-01-04,2021-01-05,3 / 2021-01-04,2021-01-12,4";
    check(revised, "").assertRefused("where: {as_of: 2021-01-12}");
    assertThat(check(revised, ", where: {as_of: 2021-01-12}").out()).contains(": 4 in all");
  }

  @Test
  void zerosDoNotHideThatRowsAreWeeks() {
    check("date,removals / 2021-01-04,1 / 2021-01-11,2 / 2021-01-18,3", ", missing: zero")
        .assertRefused("period: week");
  }

  @Test
  void daysWithoutReportsAreWarnedOf() {
    StringBuilder text = new StringBuilder("date,cases");
    LocalDate.of(2021, 1, 4)
        .datesUntil(LocalDate.of(2021, 2, 1))
        .forEach(
            day ->
                text.append(" / " + day + (day.getDayOfWeek() == DayOfWeek.SUNDAY ? ",0" : ",20")));
    assertThat(table("observed", text.toString(), null).err()).contains("0 on every Sunday");
    Cli weekly = table("observed", text.toString(), "aggregate=week");
    assertThat(weekly.err()).contains("from 2021-01-04 to 2021-01-31").doesNotContain("warning");
  }

  @Test
  void oneEpidemicGivesTheSameWeeksHoweverItIsWritten() {
    LocalDate sunday = LocalDate.of(2020, 12, 20);
    List<String> numbers = List.of("202052", "202053", "202101", "202102");
    int[] daily = new SplittableRandom(8).ints(28, 1, 30).toArray();
    Map<String, String> forms = new LinkedHashMap<>();
    forms.put("cumulative=true;dated=last", "\n" + sunday.minusDays(1) + ",0");
    String expected = "date,cases\n";
    for (int day = 0; day < daily.length; day++) {
      LocalDate date = sunday.plusDays(day);
      forms.merge("aggregate=week", "\n" + date + "," + daily[day], String::concat);
      forms.merge(
          "aggregate=week;lineList=true;measure=cases",
          ("\n" + date + ",yes").repeat(daily[day]),
          String::concat);
      if (day % 7 == 6) {
        int week = Arrays.stream(daily, day - 6, day + 1).sum();
        expected += date.minusDays(6) + "," + week + "\n";
        forms.merge("dated=first", "\n" + date.minusDays(6) + "," + week, String::concat);
        forms.merge("dated=last", "\n" + date + "," + week, String::concat);
        forms.merge("weeks=mmwr", "\n" + numbers.get(day / 7) + "," + week, String::concat);
        forms.merge(
            "cumulative=true;dated=last",
            "\n" + date + "," + Arrays.stream(daily, 0, day + 1).sum(),
            String::concat);
      }
    }
    for (Map.Entry<String, String> form : forms.entrySet()) {
      assertThat(table("observed", "date,cases" + form.getValue(), form.getKey()).out())
          .as(form.getKey())
          .isEqualTo(expected);
    }
  }

  /** Java's calendar numbers the weeks, and the reader has to find their first days again. */
  @ParameterizedTest
  @CsvSource({"iso,MONDAY", "mmwr,SUNDAY"})
  void everyWeekOfFortyYearsIsDatedInEverySpelling(String numbering, DayOfWeek begins) {
    WeekFields fields = WeekFields.of(begins, 4);
    List<String> forms =
        List.of(
            "%d-W%02d",
            "%dW%02d",
            "%d w%d",
            "%d%02d",
            "%d-%02d",
            "%d_%d",
            "%d-KW%02d",
            "EW%d%02d",
            "W%2$d %1$d",
            "%2$02d/%1$d");
    SplittableRandom draws = new SplittableRandom(3);
    StringBuilder text = new StringBuilder("date,cases");
    List<String> expected = new ArrayList<>();
    for (LocalDate day = LocalDate.of(1995, 6, 1).with(fields.dayOfWeek(), 1);
        day.getYear() < 2035;
        day = day.plusWeeks(1)) {
      String cases = "," + draws.nextInt(1000);
      text.append('\n')
          .append(
              String.format(
                  Locale.ROOT,
                  forms.get(draws.nextInt(forms.size())),
                  day.get(fields.weekBasedYear()),
                  day.get(fields.weekOfWeekBasedYear())))
          .append(cases);
      expected.add(day + cases);
    }
    assertThat(
            table("observed", text.toString(), "weeks=" + numbering).out().lines().skip(1).toList())
        .isEqualTo(expected);
  }

  @Test
  void aTotalIsFoundByItsValuesWhereverItStandsAndOnlyIfItIsThere() {
    SplittableRandom draws = new SplittableRandom(5);
    for (int trial = 0; trial < 12; trial++) {
      int parts = 2 + trial % 5;
      int total = draws.nextInt(parts + 1);
      // The first is larger than the sample.
      int days = trial == 0 ? 9_000 : 6 + draws.nextInt(20);
      List<String> rows = new ArrayList<>();
      for (int day = 0; day < days; day++) {
        for (String sex : List.of("f", "m")) {
          int[] counts = draws.ints(parts + 1, 1, 100).toArray();
          counts[total] = Arrays.stream(counts).sum() - counts[total];
          for (int part = 0; part <= parts; part++) {
            rows.add(
                Math.max(0, rows.size() - draws.nextInt(50)),
                LocalDate.of(2000, 1, 1).plusDays(day)
                    + ","
                    + sex
                    + ",g"
                    + part
                    + ","
                    + counts[part]);
          }
        }
      }
      String text = "date,sex,group,cases\n" + String.join("\n", rows);
      assertThat(table("observed", text, null).err())
          .contains("column 'group', 'g" + total + "' is the sum")
          .doesNotContain("column 'sex'");
      if (trial > 0) {
        assertThat(table("observed", text, "except.group=g" + total).err())
            .contains("summed over 'sex'")
            .doesNotContain("twice");
      }
    }
  }

  @Test
  void aGzipThatIsCutAnywhereButBetweenMembersIsRefused() throws IOException {
    Path file = folder.resolve("t.csv.gz");
    List<Long> ends = new ArrayList<>();
    for (String member : List.of("date,cases\n2021-01-04,5\n", "2021-01-05,6\n")) {
      try (OutputStream out =
          new GZIPOutputStream(
              Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND))) {
        out.write(member.getBytes(StandardCharsets.UTF_8));
      }
      ends.add(Files.size(file));
    }
    byte[] whole = Files.readAllBytes(file);
    for (int length = ends.get(0).intValue() + 1; length < whole.length; length++) {
      Cli.call("table", Files.write(file, Arrays.copyOf(whole, length)), "--as", "observed")
          .assertRefused("cut short");
    }
    assertThat(
            Cli.succeed(
                    "table",
                    Files.write(file, Arrays.copyOf(whole, whole.length + 9)),
                    "--as",
                    "observed")
                .out())
        .endsWith("2021-01-04,5\n2021-01-05,6\n");
  }

  @Test
  void aFolderMayHoldArchivesOrTheTablesThatCameOutOfThem() throws IOException {
    Path days = Files.createDirectory(folder.resolve("days"));
    zip(days.resolve("20210104.zip"), write("t.csv", "region,cases / A,5"));
    assertThat(Cli.succeed("table", days, "--as", "observed").out()).endsWith("2021-01-04,A,5\n");
    write("days/20210105.csv", "region,cases / A,6");
    zip(days.resolve("all.zip"), folder.resolve("t.csv"));
    Cli mixed = Cli.succeed("table", days, "--as", "observed");
    assertThat(mixed.out()).isEqualTo("date,region,cases\n2021-01-05,A,6\n");
    assertThat(mixed.err()).contains("20210104.zip", "left out");
  }

  static Path zip(Path archive, Path... files) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(archive))) {
      out.setLevel(0);
      for (Path file : files) {
        out.putNextEntry(new ZipEntry("data/" + file.getFileName()));
        Files.copy(file, out);
      }
    }
    return archive;
  }

  @Test
  void aZipGivesItsOneTableUnlessThatIsDamaged() throws IOException {
    Path archive = folder.resolve("t.zip");
    Path text = write("t.csv", "date,cases / 2021-01-04,5");
    Path book = TableCasesTest.CASES.resolve("xlsx-iso-dates/cases.xlsx");
    assertThat(Cli.succeed("table", zip(archive, book), "--as", "observed").out())
        .endsWith("2021-01-05,6\n");
    assertThat(
            Cli.succeed(
                    "table",
                    zip(archive, TableCasesTest.CASES.resolve("other-writers/zstd.parquet")),
                    "--as",
                    "observed")
                .out())
        .contains("2021-01-04,04,5");
    Cli.call("table", zip(archive, text, book), "--as", "observed")
        .assertRefused("several tables: data/t.csv, data/cases.xlsx");
    assertThat(
            Cli.succeed(
                    "table", zip(archive, write("README.txt", "Made up"), text), "--as", "observed")
                .out())
        .endsWith("2021-01-04,5\n");
    Files.writeString(
        archive,
        Files.readString(archive, StandardCharsets.ISO_8859_1).replace("04,5", "04,7"),
        StandardCharsets.ISO_8859_1);
    Cli.call("table", archive, "--as", "observed").assertRefused("checksum");
  }
}
