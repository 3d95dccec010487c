package io.itinera.table.format;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.itinera.problem.Place;
import io.itinera.table.file.Archive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** The sheets and shared strings of an xlsx file (ECMA-376), transitional or strict. */
final class Workbook {
  record Sheet(String name, String part, boolean visible) {}

  /** One XML part, read element by element. */
  record Part(InputStream in, XMLStreamReader xml) implements AutoCloseable {
    /** Moves to the start of the next element, and gives its name; empty at the end. */
    String next() throws XMLStreamException {
      return nextWithin("");
    }

    /** As {@link #next}, but empty at the end of an element. */
    String nextWithin(String parent) throws XMLStreamException {
      while (xml.hasNext()) {
        xml.next();
        if (xml.isStartElement()) {
          return xml.getLocalName();
        } else if (xml.isEndElement() && xml.getLocalName().equals(parent)) {
          break;
        }
      }
      return "";
    }

    /** In any namespace; empty if there is none. */
    String attribute(String name) {
      for (int k = 0; k < xml.getAttributeCount(); k++) {
        if (xml.getAttributeLocalName(k).equals(name)) {
          return xml.getAttributeValue(k);
        }
      }
      return "";
    }

    boolean flag(String name) {
      return attribute(name).matches("1|true");
    }

    /** The runs of the string that begins here, without its phonetic guide. */
    String string() throws XMLStreamException {
      String parent = xml.getLocalName();
      StringBuilder text = new StringBuilder();
      for (String name = nextWithin(parent); !name.isEmpty(); name = nextWithin(parent)) {
        if (name.equals("t")) {
          text.append(xml.getElementText());
        } else if (name.equals("rPh")) {
          while (!nextWithin("rPh").isEmpty()) {}
        }
      }
      return text.indexOf("_x") < 0
          ? text.toString()
          : ESCAPE
              .matcher(text)
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** A workbook's strings are kept in memory, and its sheets are streamed. */
  private static final long MOST_KEPT = 64L << 20;

  private static final long MOST_STREAMED = 1L << 30;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  final List<Sheet> sheets = new ArrayList<>();
  final List<String> strings = new ArrayList<>();

  /** Whether serial dates count from 1904. */
  boolean from1904;

  /** Whether the program that wrote it left its formulas to be worked out on opening. */
  boolean uncalculated;

  private final Archive archive;
  private final XMLInputFactory factory = new InputFactoryImpl();

  /** {@code content} is the file itself, unless that is an archive which holds the workbook. */
  Workbook(Path content, Path file) throws IOException, XMLStreamException {
    archive = new Archive(content);
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    checkSize(Files.size(content));
    String main =
        archive.names().stream()
            .filter(name -> name.matches("(?i)xl/workbook\\d*\\.xml"))
            .findFirst()
            .orElseThrow(
                () ->
                    Place.of(file)
                        .problem(
                            "this is a binary or damaged workbook", "Save it as xlsx, or as CSV."));
    Map<String, String> sheetParts = relations("xl/_rels/" + main.substring(3) + ".rels");
    try (Part part = open(main)) {
      for (String name = part.next(); !name.isEmpty(); name = part.next()) {
        from1904 |= name.equals("workbookPr") && part.flag("date1904");
        uncalculated |= name.equals("calcPr") && part.flag("fullCalcOnLoad");
        String target = name.equals("sheet") ? sheetParts.get(part.attribute("id")) : null;
        if (target != null) {
          sheets.add(
              new Sheet(
                  part.attribute("name"), target, part.attribute("state").matches("|visible")));
        }
      }
    }
  }

  static boolean is(Archive archive) {
    return archive.names().stream().anyMatch(name -> name.startsWith("xl/"));
  }

  /** The sizes that an archive states may be false, so its parts are unpacked to be measured. */
  private void checkSize(long packed) throws IOException {
    long left = MOST_STREAMED;
    for (String name : archive.names()) {
      long most = name.contains("worksheets/") ? Math.max(MOST_KEPT, 100 * packed) : MOST_KEPT;
      try (InputStream in = archive.open(name, Math.min(left, most))) {
        left -= in.transferTo(OutputStream.nullOutputStream());
      }
    }
  }

  /** Reads the shared strings, and gives the parts of the worksheets by their ids. */
  private Map<String, String> relations(String path) throws IOException, XMLStreamException {
    Map<String, String> sheetParts = new HashMap<>();
    try (Part part = open(path)) {
      for (String name = part.next(); !name.isEmpty(); name = part.next()) {
        String target = part.attribute("Target");
        target = target.startsWith("/") ? target.substring(1) : "xl/" + target.replace("./", "");
        if (part.attribute("Type").endsWith("/worksheet")) {
          sheetParts.put(part.attribute("Id"), target);
        } else if (part.attribute("Type").endsWith("/sharedStrings")
            && archive.names().stream().anyMatch(target::equalsIgnoreCase)) {
          readStrings(target);
        }
      }
    }
    return sheetParts;
  }

  private void readStrings(String path) throws IOException, XMLStreamException {
    try (Part part = open(path)) {
      for (String name = part.next(); !name.isEmpty(); name = part.next()) {
        if (name.equals("si")) {
          strings.add(part.string());
        }
      }
    }
  }

  /** The names of parts are the same in any case. */
  Part open(String path) throws IOException, XMLStreamException {
    InputStream in =
        archive.open(
            archive.names().stream().filter(path::equalsIgnoreCase).findFirst().orElse(path),
            MOST_STREAMED);
    try {
      return new Part(in, factory.createXMLStreamReader(in));
    } catch (XMLStreamException e) {
      in.close();
      throw e;
    }
  }
}
