package org.casement.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Makes another participant's name for a file harmless, by the rules of all platforms at once. The
 * viewer's file-names.ts does the same.
 */
final class FileNames {
  /** File systems take 255. The rest is for a number, and for the suffix of a partial file. */
  static final int MAX_BYTES = 200;

  private static final int MAX_EXTENSION_CHARS = 16;
  private static final Pattern FORBIDDEN =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}<>:\"|?*]");

  /** A long gap would push the extension out of sight. */
  private static final Pattern GAP =
      Pattern.compile("[\\p{Zs}\\u115F\\u1160\\u2800\\u3164\\uFFA0]+");

  private static final Pattern DEVICE =
      Pattern.compile("(?i)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9¹²³]) *(\\..*)?");

  /** A file manager acts on these as soon as it shows their folder. */
  private static final Pattern ACTIVE =
      Pattern.compile(
          "(?i)(desktop\\.ini|autorun\\.inf|.*\\.(lnk|scf|url|library-ms|searchconnector-ms|desktop))");

  private FileNames() {}

  static String harmless(String name) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String clean =
        FORBIDDEN.matcher(Normalizer.normalize(last, Normalizer.Form.NFC)).replaceAll("_");
    clean = trim(GAP.matcher(clean).replaceAll(" "));
    // A dot would hide it or make it a program's settings, and a hyphen make it an option.
    clean = shorten(clean.replaceFirst("^[.~-]", "_"), MAX_BYTES);
    if (DEVICE.matcher(clean).matches()) {
      clean = shorten("_" + clean, MAX_BYTES);
    }
    if (ACTIVE.matcher(clean).matches()) {
      clean = shorten(clean + ".download", MAX_BYTES);
    }
    return clean.isEmpty() ? "file" : clean;
  }

  /** Returns the name itself for 0, and else one such as {@code notes (2).tar.gz}. */
  static String numbered(String name, int number) {
    int dot = extensionAt(name);
    return number == 0 ? name : name.substring(0, dot) + " (" + number + ")" + name.substring(dot);
  }

  private static String shorten(String name, int maxBytes) {
    if (name.getBytes(UTF_8).length <= maxBytes) {
      return name;
    }
    String extension = name.substring(extensionAt(name));
    String stem = name.substring(0, extensionAt(name));
    while ((stem + extension).getBytes(UTF_8).length > maxBytes) {
      stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
    }
    return trim(stem + extension);
  }

  private static int extensionAt(String name) {
    int dot = name.lastIndexOf('.');
    if (dot <= 0 || name.length() - dot > MAX_EXTENSION_CHARS) {
      return name.length();
    }
    return dot > 4 && name.startsWith(".tar", dot - 4) ? dot - 4 : dot;
  }

  /** Windows drops dots and spaces at the end, and would then see another name. */
  private static String trim(String name) {
    return name.replaceAll("^ +|[. ]+$", "");
  }
}
