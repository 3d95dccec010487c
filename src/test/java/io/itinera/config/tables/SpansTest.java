package io.itinera.config.tables;

import static org.assertj.core.api.Assertions.assertThat;

import io.itinera.Fixtures;
import io.itinera.cli.Cli;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up counts over spans other than a day or a week. */
class SpansTest {
  @TempDir Path folder;

  /** Options are parted by semicolons, and lines by a slash. */
  private Cli table(String text, String options) {
    return Cli.call(
        Stream.concat(
                Stream.of(
                    "table",
                    Fixtures.write(folder.resolve("t.csv"), text.replace(" / ", "\n")),
                    "--as",
                    "observed"),
                Arrays.stream(options.split(";", -1))
                    .filter(option -> !option.isEmpty())
                    .flatMap(option -> Stream.of("--set", option)))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          date,n / 2020-01,5 / 2020-02,6#period=month#2020-01-01,5 / 2020-02-01,6#to 2020-02-29
          date,n / 2020M01,5 / 2020M12,6#period=month#2020-01-01,5 / 2020-12-01,6#10 observations are missing
          date,n / Jan 2021,5 / February 2021,6 / 03/2021,7 / 202104,8#period=month#2021-01-01,5 / 2021-02-01,6 / 2021-03-01,7 / 2021-04-01,8#to 2021-04-30
          y,m,n / 2021,1,5 / 2021,3,6#period=month;columns.date=[y, m];columns.n=n;missing=zero#2021-01-01,5 / 2021-02-01,0 / 2021-03-01,6#month
          date,n / 01.21,5#period=month;dateFormat=MM.yy#2021-01-01,5#to 2021-01-31
          date,n / 2021-01-31,5 / 2021-02-28,11 / 2021-04-30,20#period=month;cumulative=true#2021-02-01,2021-02-28,6 / 2021-03-01,2021-04-30,9#1 running total is after a gap
          date,n / 2021-01-31,0 / 2021-02-10,4 / 2021-02-28,11 / 2021-03-02,12#period=day;cumulative=true;aggregate=month#2021-02-01,11#make no whole month
          date,n / 2021-01-14,5 / 2021-01-28,6#period=fortnight;dated=last#2021-01-01,5 / 2021-01-15,6#14 days
          date,n / 2021-01-04,5 / 2021-01-11,6 / 2021-01-18,7#period=week;aggregate=fortnight#2021-01-04,11#no whole fortnight
          date,n / 2021-01-01,5 / 2021-01-04,6 / 2021-01-09,7#period=uneven;dated=last#2021-01-02,2021-01-04,6 / 2021-01-05,2021-01-09,7#first row is left out
          date,n / 2021-01-01,5 / 2021-01-04,6 / 2021-01-09,#period=uneven;dated=first#2021-01-01,2021-01-03,5 / 2021-01-04,2021-01-08,6#lastDate
          a,b,n / 2021-01-01,2021-01-03,5 / 2021-01-06,2021-01-06,6#columns.date=a;columns.lastDate=b#2021-01-01,2021-01-03,5 / 2021-01-06,2021-01-06,6#2 days are between
          date,n / 2021-01-07,1 / 2021-01-08,5 / 2021-01-11,12#cumulative=true#2021-01-08,2021-01-08,4 / 2021-01-09,2021-01-11,7#after a gap
          date,n / 1950,5 / 1951,6 / 1952,#dateFormat=decimal-year;period=uneven;dated=first#1950-01-01,1950-12-31,5 / 1951-01-01,1951-12-31,6#lastDate
          date,age,n / 2021-01-01,0-9,5 / 2021-01-01,10+,6#byAge=true;incomplete=1#2021-01-01,0-9,5 / 2021-01-01,10+,6#after 2020-12-31 are incomplete
          """)
  void aRowHasItsDays(String text, String options, String rows, String said) {
    Cli call = table(text, options);
    assertThat(call.out().lines().skip(1)).as(call.err()).containsExactly(rows.split(" / ", -1));
    assertThat(call.err()).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          date,n / 2021M01,5#``#is a month#period: month
          date,n / 2021.038,5 / 2021.077,6#``#decimal year#dateFormat: decimal-year
          date,n / 2021-01-15,5 / 2021-02-15,6#period=month#2021-01-15 is not the first day of a month#period: uneven
          date,n / 2021-01-01,5 / 2021-01-16,6#period=fortnight#not whole fortnights#period: uneven
          date,n / 2021-01-01,5 / 2021-01-16,6#period=uneven#may begin its span or end it#dated: first or dated: last
          date,lastDate,n / 2021-01-01,2021-01-05,5 / 2021-01-05,2021-01-09,6#period=uneven#overlaps#includes its last day
          date,lastDate,n / 2021-01-06,2021-01-05,5#period=uneven#line 2#ends before it begins
          date,n / 2021-01-04,5 / 2021-01-11,6#period=week;aggregate=month#weeks do not make whole months#Remove 'aggregate'
          date,n / 2021-01-01,5 / 2021-01-16,6#period=uneven;dated=last;missing=zero#absent row#Remove 'missing'
          """)
  void doubtIsRefused(String text, String options, String cause, String fix) {
    table(text, options).assertRefused(cause, fix);
  }
}
