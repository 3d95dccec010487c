package io.itinera.table.format;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.table.Numbers;
import io.itinera.table.TableOptions;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The names of a Parquet file's columns, and then its rows, one row group at a time. */
final class ParquetRecords implements Records {
  private final Path file;
  private final ParquetFileReader reader;
  private final MessageType schema;
  private final Consumer<String> warning;
  private List<ColumnReader> columns = List.of();
  private boolean warnedOfZone;
  private long left;
  private long line;

  private ParquetRecords(Path file, ParquetFileReader reader, Consumer<String> warning) {
    this.file = file;
    this.reader = reader;
    this.warning = warning;
    List<Type> flat = new ArrayList<>();
    for (Type field : reader.getFileMetaData().getSchema().getFields()) {
      if (field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED)) {
        flat.add(field);
      } else {
        warning.accept("column '" + field.getName() + "' holds lists or records, and is left out.");
      }
    }
    if (flat.isEmpty()) {
      throw Place.of(file)
          .problem("every column holds lists or records", "Write it with one value in a cell.");
    }
    schema = new MessageType("table", flat);
    reader.setRequestedSchema(schema);
  }

  /** {@code content} is the file itself, unless that is an archive which holds the table. */
  static ParquetRecords open(Path content, Path file, TableOptions options) throws IOException {
    ParquetFileReader reader = null;
    try {
      reader =
          ParquetFileReader.open(
              new LocalInputFile(content),
              ParquetReadOptions.builder(new PlainParquetConfiguration())
                  .withCodecFactory(new ParquetCodecs(Place.of(file)))
                  .usePageChecksumVerification()
                  .build());
      return new ParquetRecords(
          file, reader, text -> options.warnings().accept(Place.of(file), text));
    } catch (IOException | RuntimeException e) {
      if (reader != null) {
        reader.close();
      }
      throw refusal(e, Place.of(file));
    }
  }

  private static BadInputException refusal(Throwable failure, Place place) {
    return failure instanceof BadInputException ours
        ? ours
        : failure.getCause() != null
            ? refusal(failure.getCause(), place)
            : place.problem(
                "the Parquet file is damaged, encrypted or cut short", "Get a fresh copy.");
  }

  @Override
  public @Nullable List<String> next() {
    if (line++ == 0) {
      return schema.getFields().stream().map(Type::getName).toList();
    }
    try {
      while (left == 0) {
        PageReadStore group = reader.readNextRowGroup();
        if (group == null) {
          return null;
        }
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                reader.getFileMetaData().getCreatedBy());
        columns = schema.getColumns().stream().map(store::getColumnReader).toList();
        left = group.getRowCount();
      }
      left--;
      List<String> cells = new ArrayList<>(columns.size());
      for (ColumnReader column : columns) {
        boolean absent =
            column.getCurrentDefinitionLevel() < column.getDescriptor().getMaxDefinitionLevel();
        cells.add(absent ? "" : text(column));
        column.consume();
      }
      return cells;
    } catch (IOException | RuntimeException e) {
      throw refusal(e, new Place(file.toString(), line, ""));
    }
  }

  private String text(ColumnReader column) {
    PrimitiveType type = column.getDescriptor().getPrimitiveType();
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> Boolean.toString(column.getBoolean());
      case DOUBLE -> Numbers.stored(column.getDouble());
      // Through its shortest text, or 0.1 would gain digits.
      case FLOAT -> Numbers.stored(Double.parseDouble(Float.toString(column.getFloat())));
      case INT32 ->
          whole(unsigned ? Integer.toUnsignedLong(column.getInteger()) : column.getInteger(), type);
      case INT64 ->
          unsigned ? Long.toUnsignedString(column.getLong()) : whole(column.getLong(), type);
      case INT96 -> {
        ByteBuffer time =
            ByteBuffer.wrap(column.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        yield moment(
            LocalDate.EPOCH
                .with(JulianFields.JULIAN_DAY, time.getInt(8))
                .atStartOfDay()
                .plusNanos(time.getLong(0)),
            true,
            type);
      }
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          meaning instanceof DecimalLogicalTypeAnnotation decimal
              ? Numbers.stored(
                  new BigDecimal(new BigInteger(column.getBinary().getBytes()), decimal.getScale())
                      .doubleValue())
              : meaning == null
                  ? column.getBinary().toStringUsingUTF8()
                  : type.stringifier().stringify(column.getBinary());
    };
  }

  private String whole(long value, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value).toString();
    } else if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return Numbers.stored(BigDecimal.valueOf(value, decimal.getScale()).doubleValue());
    } else if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      long perSecond =
          switch (stamp.getUnit()) {
            case MILLIS -> 1_000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
          };
      return moment(
          LocalDate.EPOCH.atStartOfDay().plusSeconds(Math.floorDiv(value, perSecond)),
          stamp.isAdjustedToUTC(),
          type);
    }
    return Long.toString(value);
  }

  /**
   * The file does not say where it was written, and midnight in Madrid is the day before in UTC.
   */
  private String moment(LocalDateTime time, boolean utc, PrimitiveType type) {
    if (utc && !warnedOfZone && !time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      warnedOfZone = true;
      warning.accept(
          "column '"
              + type.getName()
              + "' holds times in UTC, such as "
              + time
              + ", whose local dates may be a day off. If so, write it as dates.");
    }
    return time.toString();
  }

  /** As in the same table written as text, where the header is line 1. */
  @Override
  public long line() {
    return line;
  }

  @Override
  public boolean hasNames() {
    return true;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }
}
