package org.casement.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.signaling.ViewerFiles;

/** The viewer as files for a site that sets no headers. It replaces only files that it wrote. */
final class ViewerExport {
  /** Lists the files of the last export, one on each line. */
  static final String INVENTORY = ".casement-export";

  private static final Pattern FILE_NAME = Pattern.compile("[a-z0-9-]+\\.[a-z]+");
  private static final Pattern MODULE = Pattern.compile("signaling-(\\w+)\\.js");
  private static final String CHARSET = "<meta charset=\"utf-8\">";
  private static final String HEADERS =
      """

          <meta http-equiv="Content-Security-Policy" content="%s">
          <meta name="referrer" content="no-referrer">\
      """;

  private final ViewerFiles viewer;

  ViewerExport(ViewerFiles viewer) {
    this.viewer = viewer.snapshot();
  }

  /** The pages come last, so that a live site never lists a module that it does not have yet. */
  List<String> names() {
    return viewer.names().stream().sorted(Comparator.comparing(ViewerExport::isPage)).toList();
  }

  List<String> schemes() {
    return names().stream()
        .map(MODULE::matcher)
        .filter(Matcher::matches)
        .map(name -> name.group(1))
        .toList();
  }

  String policy() {
    return viewer.policy();
  }

  void writeTo(Path folder) throws RoomException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new RoomException(Problem.STORAGE, folder + " is a file; name a folder.");
    }
    try {
      Set<String> own = readInventory(folder);
      requireNothingInTheWay(folder, own);
      Files.createDirectories(folder);
      // Listed before they are written, so that an export that was cut short can be repeated.
      own.addAll(names());
      writeInventory(folder, own);
      for (String name : names()) {
        replace(folder.resolve(name), content(name));
      }
      names().forEach(own::remove);
      for (String outdated : own) {
        Files.deleteIfExists(folder.resolve(outdated));
      }
      writeInventory(folder, names());
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new RoomException(
          Problem.STORAGE, "The viewer cannot be written to %s (%s).".formatted(folder, cause));
    }
  }

  private void requireNothingInTheWay(Path folder, Set<String> own) throws RoomException {
    List<String> foreign =
        names().stream()
            .filter(name -> !own.contains(name))
            .filter(name -> Files.exists(folder.resolve(name), NOFOLLOW_LINKS))
            .toList();
    if (!foreign.isEmpty()) {
      throw new RoomException(
          Problem.STORAGE,
          "The export would overwrite %s in %s, which Casement did not write; choose another folder."
              .formatted(String.join(", ", foreign), folder));
    }
  }

  private byte[] content(String name) {
    byte[] content = viewer.find(name).orElseThrow().content();
    if (!isPage(name)) {
      return content;
    }
    String page = new String(content, UTF_8);
    if (!page.contains(CHARSET)) {
      throw new IllegalStateException(name + " has no place for its policy");
    }
    return page.replace(CHARSET, CHARSET + HEADERS.formatted(policy())).getBytes(UTF_8);
  }

  private static boolean isPage(String name) {
    return name.endsWith(".html");
  }

  /** Only plain names count, so that a damaged list cannot reach outside the folder. */
  private static Set<String> readInventory(Path folder) throws IOException {
    Path file = folder.resolve(INVENTORY);
    String text = Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    return new TreeSet<>(text.lines().filter(FILE_NAME.asMatchPredicate()).toList());
  }

  private static void writeInventory(Path folder, Collection<String> names) throws IOException {
    replace(folder.resolve(INVENTORY), (String.join("\n", names) + "\n").getBytes(UTF_8));
  }

  /** Does not use a temporary file of Java's, which a web server would have no right to read. */
  private static void replace(Path file, byte[] content) throws IOException {
    Path next = file.resolveSibling(INVENTORY + ".new");
    Files.deleteIfExists(next);
    Files.move(Files.write(next, content), file, StandardCopyOption.ATOMIC_MOVE);
  }
}
