package org.casement.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the folder that received files go to. */
final class DownloadsFolder {
  private static final Pattern XDG_ENTRY =
      Pattern.compile("^\\s*XDG_DOWNLOAD_DIR=\"(?:\\$HOME/+|(?=/))(.+)\"\\s*$", Pattern.MULTILINE);

  private DownloadsFolder() {}

  /** A setting that is no absolute path counts from the home folder, with or without a tilde. */
  static Path find(String setting, Path home, Map<String, String> environment) {
    if (!setting.isBlank()) {
      return home.resolve(setting.strip().replaceFirst("^~([/\\\\]+|$)", ""));
    }
    String config = environment.getOrDefault("XDG_CONFIG_HOME", "");
    return readXdgEntry(home.resolve(config.isEmpty() ? ".config" : config))
        .map(home::resolve)
        // A desktop turns a folder off by pointing it at the home folder.
        .filter(folder -> !folder.equals(home))
        .orElse(home.resolve("Downloads"));
  }

  private static Optional<String> readXdgEntry(Path config) {
    try {
      Matcher entry = XDG_ENTRY.matcher(Files.readString(config.resolve("user-dirs.dirs")));
      return entry.find()
          ? Optional.of(entry.group(1).replaceAll("\\\\(.)", "$1"))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
