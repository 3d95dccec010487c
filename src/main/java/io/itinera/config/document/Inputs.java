package io.itinera.config.document;

import io.itinera.model.expression.Expression;
import io.itinera.problem.Place;
import io.itinera.problem.Spelling;
import io.itinera.studies.Study;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one command has read: the files, the names referred to, and the warnings. */
public final class Inputs {
  private static final String DATA = "${data}";

  private static final int MOST_EXTENDED = 10;
  private static final int MOST_CACHED = 24;
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  private final Path dataFolder;

  private final Map<Path, String> hashed = new HashMap<>();
  private final Map<String, Place> referenced = new LinkedHashMap<>();

  private final Set<String> excused = new HashSet<>();

  /** What some reading has to say besides its result. */
  private static final class Notes {
    final Set<Path> files = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();
    boolean fitRevised;

    void addAll(Notes others) {
      files.addAll(others.files);
      warnings.addAll(others.warnings);
      fitRevised |= others.fitRevised;
    }
  }

  private record Cached(Object value, Notes notes) {}

  private final Notes notes = new Notes();

  /** The command's notes, and those of each reading that is under way for the cache. */
  private final Deque<Notes> open = new ArrayDeque<>(List.of(notes));

  public final Problems problems = new Problems();

  /** Whether a table is only to be shown, so that what a model could not use is not refused. */
  private boolean showing;

  /** The real paths of the only folders that may be read; empty for no such limit. */
  private List<Path> allowed = List.of();

  /**
   * Takes the ids of unknown regions, on a first reading of a table that has no regions to match.
   */
  private @Nullable Set<String> discovered;

  private @Nullable FitWindow fitWindow;

  /** What has been read, most recently used last. A sweep parses its scenario at every point. */
  private final Map<List<Object>, Cached> cache;

  /** Documents that have a name, and no file. */
  private final Map<Path, Node> supplied = new HashMap<>();

  public Inputs(Path dataFolder) {
    this(
        dataFolder,
        Collections.synchronizedMap(
            new LinkedHashMap<>(MOST_CACHED, 1, true) {
              @Override
              protected boolean removeEldestEntry(Map.Entry<List<Object>, Cached> eldest) {
                return size() > MOST_CACHED;
              }
            }));
  }

  private Inputs(Path dataFolder, Map<List<Object>, Cached> cache) {
    this.dataFolder = dataFolder;
    this.cache = cache;
  }

  /** The data folder when none is named. */
  public static Path usualDataFolder() {
    String variable = System.getenv("ITINERA_DATA");
    return Path.of(variable == null || variable.isEmpty() ? "data" : variable);
  }

  /** Has some Java values be read as the file of a name. */
  public Inputs supplying(Path name, Map<String, Object> document) {
    supplied.put(name, Node.from(document, Place.of(name)));
    return this;
  }

  /** For reading the same files again, on another thread. */
  public Inputs fork() {
    Inputs fork = new Inputs(dataFolder, cache);
    fork.allowed = allowed;
    fork.fitWindow = fitWindow;
    fork.excused.addAll(excused);
    return fork;
  }

  /** Refuses, from now on, any file outside some folders, which are given by their real paths. */
  public Inputs confinedTo(List<Path> folders) {
    allowed = List.copyOf(folders);
    return this;
  }

  /**
   * The answer is the same whether or not the file exists, so it tells nothing of what is outside.
   */
  private void confine(Path path, Place place) {
    Path known = path.toAbsolutePath();
    while (!allowed.isEmpty() && !Files.exists(known) && known.getParent() != null) {
      known = known.getParent();
    }
    try {
      if (!allowed.isEmpty() && allowed.stream().noneMatch(known.toRealPath()::startsWith)) {
        throw place.problem(
            "the file is outside the folder that is served",
            "Move it there, or serve a folder that holds it.");
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(path, e);
    }
  }

  /** Those that have been read, in order. */
  public List<Path> files() {
    return List.copyOf(notes.files);
  }

  /** Has what is read from now on serve a fit. */
  public void fitWithin(FitWindow window) {
    fitWindow = window;
  }

  public Optional<FitWindow> fitWindow() {
    return Optional.ofNullable(fitWindow);
  }

  /** Notes that release 1.0.0 made another problem of these inputs, so its checkpoints differ. */
  public void noteFitRevised() {
    open.forEach(one -> one.fitRevised = true);
  }

  public boolean isFitRevised() {
    return notes.fitRevised;
  }

  public Inputs showing() {
    showing = true;
    return this;
  }

  public boolean isShowing() {
    return showing;
  }

  public Inputs discovering(Set<String> ids) {
    Inputs fork = fork();
    fork.discovered = ids;
    return fork;
  }

  /** Returns whether the ids were wanted. */
  public boolean discover(Set<String> ids) {
    if (discovered != null) {
      discovered.addAll(ids);
    }
    return discovered != null;
  }

  /**
   * What {@code read} gives, or gave before for the same type and key, here or in a fork. Either
   * way its files count as read, and its warnings are given. Nodes in the key are compared by
   * {@link Node#content}.
   */
  public <T> T cached(Class<T> type, List<Object> key, Supplier<T> read) {
    List<Object> whole =
        List.of(
            type,
            key.stream().map(part -> part instanceof Node node ? node.content() : part).toList());
    Cached known = cache.get(whole);
    if (known != null) {
      open.forEach(one -> one.addAll(known.notes()));
      return type.cast(known.value());
    }
    Notes own = new Notes();
    open.push(own);
    try {
      T value = read.get();
      cache.put(whole, new Cached(value, own));
      return value;
    } finally {
      open.pop();
    }
  }

  /** With the keys of the file that it {@code extends}, if any, where it has none of its own. */
  public Node document(Path file) {
    return supplied.containsKey(file) ? supplied.get(file) : document(file, 0);
  }

  private Node document(Path file, int depth) {
    record(file);
    return extended(
        Documents.read(
            file,
            problems::add,
            () ->
                warn(
                    Place.of(file),
                    "the file is not UTF-8, and is read as Windows-1252 (Latin-1).")),
        depth);
  }

  /** Likewise, for a document that has been parsed already. */
  public Node extended(Node root) {
    return extended(root, 0);
  }

  private Node extended(Node root, int depth) {
    if (!root.has("extends")) {
      return root;
    }
    if (depth == MOST_EXTENDED) {
      throw root.get("extends")
          .problem(
              "more than " + MOST_EXTENDED + " files extend one another",
              "Look for a file that extends itself.");
    }
    return root.without("extends").over(document(path(root.get("extends")), depth + 1));
  }

  /** For a first look, which leaves the problems that it can to the reading proper. */
  public Node leniently(Path file) {
    confine(file, Place.of(file));
    return extended(Documents.read(file, problem -> {}, () -> {}));
  }

  public void record(Path file) {
    confine(file, Place.of(file));
    open.forEach(one -> one.files.add(file));
  }

  /** An existing path, relative to the file that names it. */
  public Path path(Node node) {
    // A file written on Windows may have backslashes.
    String text = node.text().replace('\\', '/');
    boolean inData = text.startsWith(DATA);
    Path path;
    try {
      path =
          inData
              ? Path.of(dataFolder + text.substring(DATA.length()))
              : node.place().line() == 0
                  ? Path.of(text)
                  : Path.of(node.place().source()).resolveSibling(text);

    } catch (InvalidPathException e) {
      throw node.problem(
          "'" + text + "' is not a path here",
          "Remove the characters that a file name cannot have, or use a UTF-8 locale.");
    }
    confine(path, node.place());
    if (!Files.exists(path)) {
      throw node.problem(
          "there is no file or folder " + path,
          inData
              ? DATA
                  + " stands for "
                  + dataFolder
                  + ". "
                  + howToGet(text)
                  + ", or name its folder with --data DIR or ITINERA_DATA."
              : nearestSibling(path).map(name -> "Did you mean '" + name + "'? ").orElse("")
                  + (node.place().line() == 0
                      ? fromWorkingFolder(path)
                      : "Paths are relative to the file that holds them."));
    }
    return path;
  }

  /** The rule for a path that no file holds, such as one in --set. */
  private String fromWorkingFolder(Path path) {
    if (path.isAbsolute()) {
      return "Check the path.";
    }
    return "A path that is not written in a file is relative to the working folder."
        + notes.files.stream()
            .map(file -> file.resolveSibling(path))
            .filter(beside -> allowed.isEmpty() && Files.exists(beside))
            .findFirst()
            .map(beside -> " Did you mean " + beside + "?")
            .orElse("");
  }

  private static String howToGet(String path) {
    return Study.nameOfFolder(path.replaceFirst("^[^/]*/([^/]*).*", "$1"))
        .map(name -> "Get the data with 'itinera data " + name + "'")
        .orElse("Put the data there");
  }

  private static Optional<String> nearestSibling(Path path) {
    try (Stream<Path> siblings = Files.list(path.toAbsolutePath().resolveSibling(""))) {
      return Spelling.nearest(
          String.valueOf(path.getFileName()),
          siblings.map(file -> String.valueOf(file.getFileName())).toList());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Parses an expression, and notes the names in it. */
  public Expression expression(Node node) {
    Expression expression = node.expression();
    expression.names().forEach(name -> referenced.putIfAbsent(name, expression.place()));

    return expression;
  }

  public Expression expression(Node parent, String key, double fallback) {
    return parent
        .find(key)
        .map(this::expression)
        .orElseGet(() -> Expression.constant(fallback, parent.place()));
  }

  /**
   * Each name that the latest scenario and what followed it use, with the place of its first use.
   */
  public Map<String, Place> referenced() {
    return Collections.unmodifiableMap(referenced);
  }

  /** Call before a scenario is read, since the names that an earlier one used are not its own. */
  public void forgetReferenced() {
    referenced.clear();
  }

  /** Lets a parameter go unused, because an override replaced what used it. */
  public void excuse(String name) {
    excused.add(name);
  }

  public void excuseWordsIn(Node node) {
    WORD.matcher(node.plain().toString()).results().forEach(word -> excuse(word.group()));
  }

  public boolean isUsed(String name) {
    return referenced.containsKey(name) || excused.contains(name);
  }

  public void warn(Place place, String text) {
    open.forEach(one -> one.warnings.add(place + ": " + text));
  }

  /** Takes back the warnings that have some text, wherever they are about. */
  public void withdraw(String text) {
    notes.warnings.removeIf(warning -> warning.endsWith(text));
  }

  public List<String> warnings() {
    return List.copyOf(notes.warnings);
  }

  /** The SHA-256 of each file, in the order of reading. A file is hashed once. */
  public Map<String, String> hashes() {
    Map<String, String> hashes = new LinkedHashMap<>();
    notes.files.forEach(
        file -> hashes.put(file.toString(), hashed.computeIfAbsent(file, Inputs::hash)));
    return hashes;
  }

  private static String hash(Path file) {
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
