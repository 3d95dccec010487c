package io.itinera.studies;

import static java.util.Objects.requireNonNull;

import io.itinera.BadInputException;
import io.itinera.problem.Place;
import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where pinned files are got from: a server laid out as REPOSITORY/COMMIT/PATH, or a folder. */
public abstract sealed class Downloader {
  public static final String PUBLIC = "https://raw.githubusercontent.com";

  /** A download that failed for a reason that the user's input does not explain. */
  public static final class Unreachable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unreachable(String address, String cause) {
      super(
          address
              + ": "
              + cause
              + ".\n"
              + "  Repeat the command, which goes on where it stopped, or name a copy with"
              + " --from.");
    }
  }

  public static Downloader of(String text) {
    try {
      if (text.matches("(?i)https?://.*") && new URI(text).getHost() != null) {
        return new Server(text);
      }
      if (Files.isDirectory(Path.of(text))) {
        return new Folder(Path.of(text));
      }
    } catch (URISyntaxException | InvalidPathException e) {
      throw neither(text);
    }
    throw neither(text);
  }

  private static BadInputException neither(String text) {
    return Place.of("--from")
        .problem(
            "'" + text + "' is neither a folder nor a web address",
            "Name a folder that holds the files, or an address that begins with https://.");
  }

  /** Leaves the source's bytes, checked, in {@code part}, which may hold the first of them. */
  abstract void complete(Source source, Path part) throws IOException;

  /** Makes sure that a raw folder has a source, and never leaves a wrong file under its name. */
  final void bring(Source source, Path raw) throws IOException {
    Path file = raw.resolve(source.kept());
    if (source.isIn(file)) {
      return;
    }
    if (Files.exists(file)) {
      throw Place.of(file)
          .problem(
              "this is not the pinned version of " + source.name(),
              "Move it away, and repeat the command.");
    }
    Path part = file.resolveSibling(source.name() + ".part");
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    complete(source, part);
    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static final class Folder extends Downloader {
    private final Path root;
    private final Map<String, List<Path>> byName;

    Folder(Path root) {
      this.root = root;
      try (Stream<Path> files = Files.walk(root.toRealPath())) {
        byName = files.collect(Collectors.groupingBy(file -> String.valueOf(file.getFileName())));
      } catch (IOException e) {
        throw TextFiles.unreadable(root, e);
      } catch (UncheckedIOException e) {
        throw TextFiles.unreadable(root, requireNonNull(e.getCause()));
      }
    }

    @Override
    void complete(Source source, Path part) throws IOException {
      List<Path> named = byName.getOrDefault(source.name(), List.of());
      for (Path file : named) {
        if (source.isIn(file)) {
          Files.copy(file, part, StandardCopyOption.REPLACE_EXISTING);
          return;
        }
      }
      throw Place.of(named.isEmpty() ? root : named.get(0))
          .problem(
              named.isEmpty()
                  ? "there is no " + source.name() + " in this folder or below"
                  : "its hash is not that of the pinned version",
              "Get it from " + source.address(PUBLIC) + ".");
    }
  }

  private static final class Server extends Downloader {
    private static final int PATIENCE_MILLIS = 30_000;
    private static final int ATTEMPTS = 3;

    private final String base;

    Server(String base) {
      this.base = base;
    }

    @Override
    void complete(Source source, Path part) throws IOException {
      String cause = "";
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        long had = Files.exists(part) ? Files.size(part) : 0;
        try {
          if (had < source.size()) {
            transfer(source, part, had);
          }
        } catch (FileSystemException e) {
          throw e;
        } catch (IOException e) {
          cause = "the download failed (" + e.getMessage() + ")";
          continue;
        }
        if (source.isIn(part)) {
          return;
        }
        cause = "the download was cut short";
        if (Files.size(part) >= source.size()) {
          Files.delete(part);
          // What was there before may be at fault, and deserves a fresh start.
          if (had == 0) {
            throw Place.of(source.address(base))
                .problem(
                    "its hash is not that of the pinned version, so it was not kept",
                    "Name another copy with --from.");
          }
        }
      }
      throw new Unreachable(source.address(base), cause);
    }

    private void transfer(Source source, Path part, long had) throws IOException {
      HttpURLConnection connection =
          (HttpURLConnection) URI.create(source.address(base)).toURL().openConnection();
      connection.setConnectTimeout(PATIENCE_MILLIS);
      connection.setReadTimeout(PATIENCE_MILLIS);
      if (had > 0) {
        connection.setRequestProperty("Range", "bytes=" + had + "-");
      }
      boolean resumed = connection.getResponseCode() == HttpURLConnection.HTTP_PARTIAL;
      if (!resumed && connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw new IOException("the server answered " + connection.getResponseCode());
      }
      long from = resumed ? had : 0;
      try (ReadableByteChannel in = Channels.newChannel(connection.getInputStream());
          FileChannel out =
              FileChannel.open(part, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        // One byte too many shows that it is another file, however long that is.
        out.truncate(from).transferFrom(in, from, source.size() + 1 - from);
      }
    }
  }
}
