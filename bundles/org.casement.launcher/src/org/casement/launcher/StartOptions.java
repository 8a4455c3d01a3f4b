package org.casement.launcher;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** The options that Equinox and the log need before the application can read its arguments. */
record StartOptions(Path data, boolean verbose, boolean opensWorkbench, List<String> arguments) {
  private static final String DATA = "--data";

  /** Equinox reads the path as a URL. */
  private static final Pattern NOT_IN_URL = Pattern.compile("#|%(?!\\p{XDigit}{2})");

  static StartOptions parse(List<String> arguments, String defaultData) throws StartException {
    String data = defaultData;
    boolean verbose = false;
    boolean opensWorkbench = true;
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals(DATA)) {
        data = words.hasNext() ? words.next() : "";
      } else if (word.startsWith(DATA + "=")) {
        data = word.substring(DATA.length() + 1);
      } else if (word.equals("--verbose")) {
        verbose = true;
      } else if (word.equals("-nl") && words.hasNext()) {
        words.next(); // Equinox reads the language.
      } else if (!word.equals("--json")) {
        opensWorkbench = false;
      }
    }
    return new StartOptions(folder(data), verbose, opensWorkbench, arguments);
  }

  void createDataFolder() throws StartException {
    try {
      // On Windows, only an attempt tells whether a folder can be written to.
      Files.delete(Files.createTempFile(Files.createDirectories(data), "start", ""));
    } catch (IOException e) {
      throw new StartException(
          StartException.FAILED,
          "The data folder %s cannot be created or written to; choose another with --data."
              .formatted(data));
    }
  }

  Map<String, String> properties() {
    return Map.of(
        "casement.data", data.toString(),
        "casement.verbose", Boolean.toString(verbose),
        "osgi.startLevel", opensWorkbench ? "6" : "4");
  }

  /** Equinox caches absolute paths, so each installation gets its own configuration area. */
  List<String> forEquinox(Path installation) {
    var checksum = new CRC32();
    checksum.update(installation.toString().getBytes(StandardCharsets.UTF_8));
    Path area = data.resolve("equinox").resolve(Long.toString(checksum.getValue()));
    String application =
        "org.casement.%s.application".formatted(opensWorkbench ? "workbench" : "cli");
    var words = new ArrayList<>(List.of("-nosplash", "-application", application));
    words.addAll(List.of("-configuration", area.toString()));
    words.addAll(List.of("-data", data.resolve("workspace").toString()));
    words.addAll(arguments);
    return words;
  }

  private static Path folder(String name) throws StartException {
    if (name.isEmpty()) {
      throw new StartException(
          StartException.WRONG_USAGE, "--data needs a folder, as in --data C:\\casement-data.");
    }
    Path folder;
    try {
      folder = Path.of(name).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw new StartException(
          StartException.WRONG_USAGE,
          name + " is not a possible name for a folder; choose another with --data.");
    }
    var unusable = NOT_IN_URL.matcher(folder.toString());
    if (unusable.find()) {
      throw new StartException(
          StartException.FAILED,
          "Equinox cannot use a folder with %s in its path; choose another with --data."
              .formatted(unusable.group()));
    }
    return folder;
  }
}
