package io.itinera.config.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Made-up files in the forms that publishers use. Each message's advice has a row that follows it.
 */
class TableCasesTest {
  static final Path CASES = Path.of("src/test/resources/cases");

  /** A word with a slash is a path, as in a/b.csv or regions=a/b.csv. */
  private static Cli call(String command) {
    return Cli.call(
        Arrays.stream(command.split(" ", -1))
            .map(
                word -> {
                  int start = word.indexOf('=') + 1;
                  Path file = CASES.resolve(word.substring(start).replaceAll("[^\\w./-]", "_"));
                  return word.contains("/") && Files.exists(file)
                      ? word.substring(0, start) + file.toAbsolutePath()
                      : word;
                })
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          ages-by-region/ages.csv --as ages#A,young,7000 / A,old,23000 / B,young,3500 / B,old,8500#
          ages-by-region/ages.csv --as ages --set regions=ages-by-region/regions.csv#A,young,7000 / A,old,23000 / B,young,3500 / B,old,8500#
          ages-wide/ages.csv --as ages#A,0-19,7000 / A,20-64,17000 / A,65+,6000 / B,0-19,3500 / B,20-64,6500 / B,65+,2000#
          contact-layouts/header-only.csv --as contacts#"[0,5)",1.9,1.4,5.5 / "[5,15)",0.5,7.9,6.2 / 15+,0.4,1.3,9.6#
          contact-layouts/x-header.csv --as contacts#0,9,4.4,0.4 / 1,2,8,0.8 / 2,0.5,2.2,2.5#
          contact-layouts/long.csv --as contacts#0 to 19,9,4 / 20+,1.5,7#
          epidemiological-weeks/weeks.csv --as observed --set weeks=mmwr#2014-12-21,4 / 2014-12-28,6 / 2015-01-04,9#
          eurostat-tsv/deaths.tsv --as observed --column region=geo --set measure=deaths --set from=2021-03-15#2021-03-15,XA,150 / 2021-03-15,XB,151 / 2021-03-22,XA, / 2021-03-22,XB,#flags are dropped
          eurostat-tsv/deaths.tsv --as observed --column region=1 --where geo=XA --set measure=deaths --set from=2021-03-15#2021-03-15,"T,NR,XA",150 / 2021-03-22,"T,NR,XA",#flags are dropped
          line-list/cases.csv --as observed --column date=onset --set measure=cases --set lineList=true#2021-01-04,A,2 / 2021-01-04,B,1 / 2021-01-05,A,1 / 2021-01-05,B,0#
          line-list/cases.csv --as observed --column date=onset --set measure=cases --set lineList=true --set missing=keep#2021-01-04,A,2 / 2021-01-04,B,1 / 2021-01-05,A,1#
          fortnights/cases.csv --as observed --column date=time#1950-01-01,120 / 1950-01-15,140 / 1950-01-29,180 / 1950-02-12,260#period: fortnight
          fortnights/cases.csv --as observed --column date=time --set period=fortnight#1950-01-01,120 / 1950-01-15,140 / 1950-01-29,180 / 1950-02-12,260#
          line-list/cases.csv --as observed --column date=onset --where sex=f#2021-01-04,A,101,34 / 2021-01-04,B,103,8#say lineList: true
          lookup-absent-part/cases.csv --as observed --set lookup=lookup-absent-part/lookup.csv#2021-01-04,Alder,110 / 2021-01-05,Alder, / 2021-01-06,Alder,124#'west' has no row on 2021-01-05
          lookup-absent-part/cases.csv --as observed --set lookup=lookup-absent-part/lookup.csv --set missing=zero#2021-01-04,Alder,110 / 2021-01-05,Alder,12 / 2021-01-06,Alder,124#
          total-among-parts/cases.csv --as observed --column cases=cases#2021-01-04,A,60 / 2021-01-05,A,80#column 'sex', 'Total' is the sum
          total-among-parts/cases.csv --as observed --column cases=cases --where sex=Total#2021-01-04,A,30 / 2021-01-05,A,40#
          total-among-parts/deaths.csv --as observed --column deaths=deaths#2021-01-11,120 / 2021-01-18,90#column 'age', '00+' is the sum
          total-among-parts/deaths.csv --as observed --column deaths=deaths --set except.age=00+#2021-01-11,60 / 2021-01-18,45#summed over 'age' (00-59, 60+)
          total-among-parts/deaths.csv --as observed --column deaths=deaths --set except.age=00+ --set sumOver=age#2021-01-11,60 / 2021-01-18,45#
          total-among-parts/ages.csv --as ages --set except.age=Total#0-19,250 / 20-64,550 / 65+,200#
          two-part-codes/flows.xlsx --as mobility --column origin=1 --column origin=2 --column destination=4 --column destination=5 --column trips=7 --set skip=5 --set header=false --set regions=two-part-codes/regions.csv --set unknown=skip#71001,71001,9000 / 71001,71003,1500 / 71003,71001,2400#2 rows are left out
          two-part-codes/flows.xlsx --as mobility --column origin=1 --column origin=2 --column destination=4 --column destination=5 --column trips=7 --set skip=4 --set regions=two-part-codes/regions.csv --set unknown=skip#71001,71001,9000 / 71001,71003,1500 / 71003,71001,2400#'71, 001' is '71001'
          week-ending/admissions.csv --as observed --column date=week_ending_date --column cases=value --set dated=last#2021-01-03,12 / 2021-01-10,31 / 2021-01-17,70 / 2021-01-24,155#
          weekly-holiday-slip/totals.csv --as observed --cumulative --set period=week#2021-03-09,A,30 / 2021-03-16,A,60 / 2021-03-23,A,90 / 2021-03-30,A,120#nearest weeks: 2021-03-17
          weekly-holiday-slip/totals.csv --as observed --cumulative --set dated=last#2021-03-03,A,30 / 2021-03-10,A,60 / 2021-03-17,A,90 / 2021-03-24,A,120#nearest weeks: 2021-03-17
          xlsx-iso-dates/cases.xlsx --as observed#2021-01-04,5 / 2021-01-05,6#
          xlsx-merged-and-formulas/merged.xlsx --as observed#2021-01-04,A,5 / 2021-01-04,B,1 / 2021-01-05,A,7 / 2021-01-05,B,2#
          xlsx-merged-and-formulas/formula.xlsx --as observed --column cases=a --column cases=b#2021-01-04,6 / 2021-01-05,9#
          xlsx-rows-without-numbers/regions.xlsx --as regions#A,100#
          year-week/year-and-week.csv --as observed --column date=YEAR --column date=WEEK --set weeks=iso#2020-12-21,10 / 2020-12-28,14 / 2021-01-04,19 / 2021-01-11,25#
          year-week/epiweek.csv --as observed --column date=epiweek --set weeks=mmwr#2020-12-20,10 / 2020-12-27,14 / 2021-01-03,19 / 2021-01-10,25#
          year-week/year_week.csv --as observed --column date=year_week --set dateFormat=YYYY-ww --set weeks=iso#2020-12-21,10 / 2020-12-28,14 / 2021-01-04,19 / 2021-01-11,25#
          other-writers/book.xlsx --as observed --column cases=cases#2021-01-04,A & B,5 / 2021-01-04,_x0041_,6#
          other-writers/snappy.parquet --as covariates#2021-01-04,04,5,1.234,2.5,0.1,7.25 / 2021-01-05,Łódź,,2,-1.25,3,#stamp
          other-writers/gzip.parquet --as observed --column date=stamp --column cases=x#2021-01-04,04,1.234 / 2021-01-05,Łódź,2#
          other-writers/zstd.parquet --as observed --column cases=x#2021-01-04,04,1.234 / 2021-01-05,Łódź,2#
          other-writers/lz4_raw.parquet --as observed --column cases=x#2021-01-04,04,1.234 / 2021-01-05,Łódź,2#
          other-writers/groups.parquet --as observed --set lineList=true --set measure=cases#2021-01-04,2501 / 2021-01-05,2500#
          """)
  void aTableGivesItsRightRows(String arguments, String rows, String warning) {
    Cli call = call("table " + arguments);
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
          table epidemiological-weeks/weeks.csv --as observed#2014 has no ISO week 53#weeks: mmwr
          table gzip-cut-in-later-header/cases.csv.gz --as observed#cut short#fresh copy
          table line-list/cases.csv --as observed --column date=onset --set measure=cases#'measure' names#lineList: true
          check monthly-counts/calibration.yaml#a month apart#period: month
          check total-among-parts/ages.yaml#line 2, column 'age': the age group 'Total' is the sum#except: {age: 'Total'}
          check unclosed-quote/scenario.yaml#regions.csv, line 3, column 3#Close the quote
          table unclosed-quote/cases.csv --as observed --column cases=cases#cases.csv, line 3, column 4#Close the quote
          table weekly-holiday-slip/totals.csv --as observed --cumulative#about a week apart#period: week
          table xlsx-merged-and-formulas/formula.xlsx --as observed --column cases=cases#line 2, column 'cases': a formula#save it
          table year-week/epiweek.csv --as observed --column date=epiweek#numbering is not stated#weeks: mmwr
          table year-week/year_week.csv --as observed --column date=year_week --set dateFormat=YYYY-ww#numbering is not stated#weeks: iso
          table other-writers/book.xlsx --as observed --column cases=formula#a formula was saved without its value#save it
          table other-writers/book.xlsx --as observed --column cases=shared#line 3, column 'shared': the number is merged#Unmerge
          table other-writers/brotli.parquet --as observed#compressed with BROTLI#zstd
          """)
  void aRefusalHasItsCauseAndFix(String command, String cause, String fix) {
    call(command).assertRefused(cause, fix);
  }

  @Test
  void weeksThatEndOnTheirDatesAreWarnedOfUntilThatIsSaid() {
    assertThat(call("check week-ending/calibration.yaml").err())
        .contains("'week_ending_date' is named like the end of a week", "dated: last");
    Cli told = call("check week-ending/calibration.yaml --set observed.dated=last");
    assertThat(told.out()).contains("2021-01-03 to 2021-01-30: 268 in all");
    assertThat(told.err()).doesNotContain("dated");
    assertThat(call("check weekly-totals-dated-late/calibration.yaml").err())
        .contains("a running total is usually as of its date");
    assertThat(
            call("check weekly-totals-dated-late/calibration.yaml --set observed.dated=last").out())
        .contains("2021-01-04 to 2021-03-14: 3,976 in all");
  }
}
