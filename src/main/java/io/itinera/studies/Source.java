package io.itinera.studies;

import io.itinera.table.file.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A file as it was at one commit of a public repository.
 *
 * @param blob Git's id of the content: the SHA-1 of "blob", the size, a zero byte and the bytes
 * @param kept where it goes, under the study's raw folder
 */
record Source(String repository, String commit, String path, String blob, long size, Path kept) {
  /**
   * A pins file has a line of repository, commit and folder to keep in, and under it an indented
   * line of blob, size and path for each file.
   */
  static List<Source> pinned(String study) {
    List<Source> sources = new ArrayList<>();

    String[] origin = {};
    for (String line : TextFiles.resource("studies/" + study + ".pins").lines().toList()) {
      String[] words = line.strip().split(" ", 3);
      if (line.startsWith(" ")) {
        Path kept =
            Path.of(origin[2], words[2].substring(words[2].lastIndexOf('/') + 1)).normalize();
        sources.add(
            new Source(origin[0], origin[1], words[2], words[0], Long.parseLong(words[1]), kept));
      } else {
        origin = words;
      }
    }
    return sources;
  }

  String name() {
    return String.valueOf(kept.getFileName());
  }

  String address(String base) {
    return base.replaceFirst("/*$", "/")
        + repository
        + "/"
        + commit
        + "/"
        + path.replace(" ", "%20");
  }

  boolean isIn(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) != size) {
      return false;
    }
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-1");
      digest.update(("blob " + size + "\0").getBytes(StandardCharsets.US_ASCII));
      return HexFormat.of().formatHex(digest.digest(Files.readAllBytes(file))).equals(blob);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
