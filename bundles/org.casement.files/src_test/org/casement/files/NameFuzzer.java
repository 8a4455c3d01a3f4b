package org.casement.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** Reads the input as a file's name and as an offer. Nothing may throw, or give a harmful name. */
public final class NameFuzzer {
  private static final Pattern HARMFUL =
      Pattern.compile(
          "[/\\\\:*?\"<>|\\p{Cc}\\p{Cf}\\p{Cs}]|^[-. ]|[. ]$|^$|(?i)^(con|nul) *(\\.|$)|\\.lnk$");

  private NameFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    check(FileNames.harmless(text));
    FileInfo.parse(text).ifPresent(info -> check(info.name()));
  }

  static void check(String name) {
    if (HARMFUL.matcher(name).find() || name.getBytes(UTF_8).length > FileNames.MAX_BYTES) {
      throw new AssertionError(name);
    }
  }
}
