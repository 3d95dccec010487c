package io.itinera.table;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one column. A time of day is dropped, whatever its zone. */
public final class Dates {

  private static final String TIME =
      "(?:[T ,]+\\d{1,2}:\\d\\d[\\d:.]*\\s*(?:[AP]M)?\\s*(?:Z|UTC|GMT|[+-]\\d\\d:?\\d{0,2})?)?";
  private static final Pattern YEAR_FIRST =
      compile("(\\d{4})(?:[-/.]|, )(\\d\\d?)(?:[-/.]|, )(\\d\\d?)" + TIME);
  private static final Pattern COMPACT =
      compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?:T[\\d:.]+Z?)?");
  private static final Pattern WEEK_DAY = compile("(\\d{4})-?W(\\d\\d)-([1-7])");
  private static final Pattern LONGER =
      compile("[12]\\d{3}([.,]\\d+|[- ]?[MQ]\\d\\d?)?|[a-z]{3,9}[- ][12]\\d{3}");
  private static final Pattern YEAR_MONTH =
      compile(
          "(?<year>[12]\\d{3})(?:(?:[-/_ ]|, |[- ]?M)(?=\\d)|(?=\\d\\d)|,?[-"
              + " ](?=[a-z]))(?<month>\\d\\d?|[a-z]{3,9})");
  private static final Pattern MONTH_YEAR =
      compile("(?<month>\\d\\d?|[a-z]{3,9})[-/., ]+(?<year>[12]\\d{3})");
  private static final Pattern DECIMAL_YEAR = compile("([12]\\d{3})(?:[.,](\\d{1,20}))?");
  private static final String DECIMAL_FORMAT = "decimal-year";
  private static final Pattern SERIAL = compile("([1-7]\\d{4})(?:[.,]\\d+)?");
  private static final Pattern DAY_NAME =
      compile("(\\d\\d?)[- ./]*([a-z]{3,9})[- ./,]*(\\d{4}|\\d\\d)(?::[\\d:]+)?" + TIME);
  private static final Pattern NAME_DAY = compile("([a-z]{3,9})\\.? +(\\d\\d?),? +(\\d{4})" + TIME);
  private static final Pattern EITHER =
      compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)" + TIME);
  private static final Pattern IN_NAME =
      Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)[-_]?(\\d\\d)[-_]?(\\d\\d)(?!\\d)");
  private static final int MOST_REMEMBERED = 100_000;

  private enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  private final @Nullable String pattern;
  private final @Nullable DateTimeFormatter formatter;
  private final @Nullable Weeks numbering;
  private final boolean weekFormat;
  private final LocalDate epoch;

  /** Shows every cell of the column to a test, until that returns false. */
  private final Consumer<Predicate<String>> column;

  // Long tables repeat a few hundred dates millions of times.
  private final Map<String, LocalDate> seen = new HashMap<>();
  private final Set<Order> orders = EnumSet.allOf(Order.class);
  private String decisive = "";
  private boolean surveyed;
  private boolean weeks;
  private final boolean months;

  /** Null until a cell that may be a decimal year has had the column looked through. */
  private @Nullable Boolean decimalYears;

  Dates(TableOptions options, LocalDate epoch, Consumer<Predicate<String>> column) {
    this.epoch = epoch;
    this.column = column;
    months = options.months();
    decimalYears =
        options.dateFormat() == null ? null : DECIMAL_FORMAT.equals(options.dateFormat());
    pattern = DECIMAL_FORMAT.equals(options.dateFormat()) ? null : options.dateFormat();
    numbering = options.weeks();
    weekFormat = pattern != null && WeekNumber.isFormat(pattern);
    try {
      // Strict, so that 31 February is refused and not moved; 'y' then needs an era.
      formatter =
          pattern == null
              ? null
              : formatter(weekFormat ? WeekNumber.withStandIns(pattern) : pattern, months);
    } catch (IllegalArgumentException e) {
      throw options
          .place()
          .problem("'" + pattern + "' is not a date format", "Use d, M and y, as in dd/MM/yyyy.");
    }
  }

  private static DateTimeFormatter formatter(String pattern, boolean months) {
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .parseLenient()
            .appendPattern(pattern)
            .parseDefaulting(ChronoField.ERA, 1);
    return (months ? builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1) : builder)
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  private static Pattern compile(String form) {
    return Pattern.compile(form, Pattern.CASE_INSENSITIVE);
  }

  /** The date in a file's name, such as trips-2020-07-10.csv. */
  public static Optional<LocalDate> inName(Path file) {
    Matcher matcher = IN_NAME.matcher(String.valueOf(file.getFileName()));
    return Optional.ofNullable(
        matcher.find() ? date(matcher.group(1), matcher.group(2), matcher.group(3)) : null);
  }

  /** Whether any date was written as a numbered week. */
  boolean hasWeeks() {
    return weeks;
  }

  /** Whether text is a date in any order. */
  boolean isDate(String text) {
    return certain(text) != null || !readings(text).isEmpty();
  }

  LocalDate parse(String text, Supplier<Place> place) {
    LocalDate date = seen.get(text);
    if (date == null) {
      date = certain(text);
      date = date != null ? date : decimalYear(text);
      date = date != null ? date : byOrder(text, place.get());
      if (seen.size() < MOST_REMEMBERED) {
        seen.put(text, date);
      }
    }
    return date;
  }

  /** The nearest midnight, since 1950.038 is meant for 14 days into the year and not 13.9. */
  private @Nullable LocalDate decimalYear(String text) {
    Matcher parts = DECIMAL_YEAR.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    if (decimalYears == null) {
      decimalYears = false;
      column.accept(
          cell -> {
            decimalYears = isOnlyDecimalYear(cell);
            return !decimalYears;
          });
    }
    LocalDate first = LocalDate.of(Integer.parseInt(parts.group(1)), 1, 1);
    double fraction = parts.group(2) == null ? 0 : Double.parseDouble("0." + parts.group(2));
    return decimalYears ? first.plusDays(Math.round(fraction * first.lengthOfYear())) : null;
  }

  /** Whether what follows the point can be no month, week or day of the year. */
  private static boolean isOnlyDecimalYear(String text) {
    Matcher parts = DECIMAL_YEAR.matcher(text);
    String digits = parts.matches() && parts.group(2) != null ? parts.group(2) : "";
    return digits.length() == 3
        ? digits.equals("000") || Integer.parseInt(digits) > 366
        // 2020.0710 may be 10 July.
        : digits.length() > 3 && !digits.matches("(0[1-9]|1[0-2])[0-3]\\d");
  }

  /** The first day of a month that is written without a day. */
  private static @Nullable LocalDate wholeMonth(String text) {
    Matcher parts = YEAR_MONTH.matcher(text);
    if (!parts.matches() && !parts.usePattern(MONTH_YEAR).matches()) {
      return null;
    }
    String month = parts.group("month");
    return date(
        parts.group("year"), Character.isDigit(month.charAt(0)) ? month : month(month), "1");
  }

  private @Nullable WeekNumber weekNumber(String text) {
    return text.length() > 60 || months
        ? null
        : formatter == null
            ? WeekNumber.of(text)
            : weekFormat ? WeekNumber.of(text, formatter) : null;
  }

  private @Nullable LocalDate certain(String text) {
    WeekNumber week = weekNumber(text);
    if (week != null) {
      Weeks known = numbering == null && week.iso() ? Weeks.ISO : numbering;
      LocalDate first = known == null ? null : known.firstDay(week.year(), week.week());
      weeks |= first != null;
      return first;
    }
    if (formatter != null) {
      try {
        LocalDate date =
            LocalDate.parse(
                text.matches("[^:]*") || String.valueOf(pattern).contains(":")
                    ? text
                    : text.replaceFirst("(?i)(?<=.)" + TIME + "$", ""),
                formatter);
        return date.getYear() >= 1000 && date.getYear() <= 9999 ? date : null;
      } catch (DateTimeException | ArithmeticException e) {
        return null;
      }
    }
    Matcher matcher = YEAR_FIRST.matcher(text);
    if (text.length() > 60) {
      return null;
    } else if (months && wholeMonth(text) != null) {
      return wholeMonth(text);
    } else if (matcher.matches() || matcher.usePattern(COMPACT).matches()) {
      return date(matcher.group(1), matcher.group(2), matcher.group(3));
    } else if (matcher.usePattern(DAY_NAME).matches()) {
      return date(matcher.group(3), month(matcher.group(2)), matcher.group(1));
    } else if (matcher.usePattern(NAME_DAY).matches()) {
      return date(matcher.group(3), month(matcher.group(1)), matcher.group(2));
    } else if (matcher.usePattern(SERIAL).matches()) {
      return epoch.plusDays(Integer.parseInt(matcher.group(1)));
    } else if (matcher.usePattern(WEEK_DAY).matches() && numbering != Weeks.MMWR) {
      LocalDate monday =
          Weeks.ISO.firstDay(
              Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
      return monday == null ? null : monday.plusDays(Integer.parseInt(matcher.group(3)) - 1);
    }
    return null;
  }

  private static String month(String name) {
    return Arrays.stream(java.time.Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .map(month -> Integer.toString(month.getValue()))
        .findFirst()
        .orElse("0");
  }

  /** Two digits are a year from 1970 to 2069. */
  private static @Nullable LocalDate date(String year, String month, String day) {
    int number = Integer.parseInt(year);
    try {
      return LocalDate.of(
          year.length() > 2 ? number : number + (number < 70 ? 2000 : 1900),
          Integer.parseInt(month),
          Integer.parseInt(day));
    } catch (DateTimeException e) {
      return null;
    }
  }

  private Map<Order, LocalDate> readings(String text) {
    Map<Order, LocalDate> readings = new EnumMap<>(Order.class);
    Matcher parts = EITHER.matcher(text);
    if (formatter == null && text.length() <= 60 && parts.matches()) {
      readings.compute(
          Order.DAY_FIRST, (order, none) -> date(parts.group(4), parts.group(3), parts.group(1)));
      readings.compute(
          Order.MONTH_FIRST, (order, none) -> date(parts.group(4), parts.group(1), parts.group(3)));
      if (text.matches("\\d\\d-\\d\\d-\\d\\d(\\D.*)?")) {
        readings.compute(
            Order.YEAR_FIRST,
            (order, none) -> date(parts.group(1), parts.group(3), parts.group(4)));
      }
    }
    return readings;
  }

  BadInputException notADate(String text, Place place) {
    WeekNumber week = weekNumber(text);
    if (week != null && numbering == null && !week.iso()) {
      return place.problem(
          "'" + text + "' is not a date, and if it is a week, its numbering is not stated",
          "Say weeks: iso for weeks from Monday, or weeks: mmwr for weeks from Sunday."
              + (week.week() <= 12 ? " For counts by month, say period: month." : ""));
    } else if (week != null) {
      Weeks other = numbering == Weeks.MMWR ? Weeks.ISO : Weeks.MMWR;
      return place.problem(
          "'"
              + text
              + "' is not a date: "
              + week.year()
              + " has no "
              + (numbering == null ? Weeks.ISO : numbering)
              + " week "
              + week.week(),
          other.firstDay(week.year(), week.week()) == null
              ? "Correct it, or leave its rows out with 'except'."
              : "It has that "
                  + other
                  + " week; if those are meant, say weeks: "
                  + other.name().toLowerCase(Locale.ROOT)
                  + ".");
    } else if (pattern == null && wholeMonth(text) != null) {
      return place.problem(
          "'" + text + "' is a month, and not a day",
          "For counts by month, say period: month. Otherwise write each date as 2020-07-10.");
    } else if (pattern == null && LONGER.matcher(text).matches()) {
      return place.problem(
          "'" + text + "' is not a date, and looks like a year, a decimal year or a quarter",
          "For years, decimal or whole, say dateFormat: "
              + DECIMAL_FORMAT
              + ". If a week's or a month's number is in another column, name both, as in columns:"
              + " {date: [YEAR, WEEK]}. Otherwise write each date as 2020-07-10.");
    }
    return place.problem(
        "'" + text + "' is not a date" + (pattern == null ? "" : " in the form " + pattern),
        "Correct it, or give the table's form, such as dateFormat: dd/MM/yyyy. Leave out a row of"
            + " totals or units with 'except'.");
  }

  private LocalDate byOrder(String text, Place place) {
    Map<Order, LocalDate> readings = readings(text);
    if (readings.isEmpty()) {
      throw notADate(text, place);
    }
    if (!surveyed) {
      surveyed = true;
      column.accept(
          cell -> {
            Set<Order> possible = readings(cell).keySet();
            decisive =
                !Collections.disjoint(orders, possible) && orders.retainAll(possible)
                    ? cell
                    : decisive;
            return orders.size() > 1;
          });
    }
    readings.keySet().retainAll(orders);
    List<LocalDate> dates = readings.values().stream().distinct().toList();
    if (dates.size() != 1) {
      throw dates.isEmpty()
          ? place.problem(
              "'" + text + "' has its day and month in another order than '" + decisive + "'",
              "Write all the dates alike, or say which is right with dateFormat.")
          : place.problem(
              "'"
                  + text
                  + "' may be "
                  + dates.get(0)
                  + " or "
                  + dates.get(1)
                  + ", and no date in the column tells which",
              "Give the table's form, as dateFormat: dd/MM/yyyy or dateFormat: MM/dd/yyyy.");
    }
    return dates.get(0);
  }
}
