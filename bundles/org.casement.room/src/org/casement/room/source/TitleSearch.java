package org.casement.room.source;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.casement.capture.SourceInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;

/** The ids {@code window:title=TEXT} and {@code program:title=TEXT}. */
record TitleSearch(String scheme, String text) {
  private static final Pattern FORM = Pattern.compile("(?s)(window|program):title=(.*)");

  /** Many terminals have the running command in their title, and would always match. */
  private static final Pattern COMMAND_LINE = Pattern.compile("(window|program):\\W?title\\W?=");

  static Optional<TitleSearch> parse(String sourceId) {
    Matcher parts = FORM.matcher(sourceId);
    return parts.matches()
        ? Optional.of(new TitleSearch(parts.group(1), parts.group(2)))
        : Optional.empty();
  }

  /** Returns the stable id for the one window that has the text in its title. */
  String findIn(List<SourceInfo> sources) throws RoomException {
    if (text.isBlank()) {
      throw failure("Write a part of the window's title after %s:title=.".formatted(scheme));
    }
    List<SourceInfo> found =
        sources.stream()
            .filter(source -> source.scheme().equals("window"))
            .filter(window -> !COMMAND_LINE.matcher(window.title()).find())
            .filter(window -> folded(window.title()).contains(folded(text)))
            .map(this::withScheme)
            .toList();
    if (found.isEmpty()) {
      throw failure(
          "No window that is showing has \"%s\" in its title; \"casement sources\" lists those there are."
              .formatted(text));
    }
    if (found.size() > 1) {
      String candidates =
          found.stream()
              .map(it -> "%s \"%s\"".formatted(it.id(), it.title().replaceAll("\\p{Cc}", " ")))
              .collect(Collectors.joining(", "));
      throw failure(
          "%s windows have \"%s\" in their titles; write more of the title, or one of these: %s."
              .formatted(found.size(), text, candidates));
    }
    return found.get(0).stableId();
  }

  private SourceInfo withScheme(SourceInfo window) {
    return scheme.equals("program") ? Sources.programOf(window) : window;
  }

  /** Titles have accents in either form, and no-break spaces that nobody would type. */
  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  private static RoomException failure(String sentence) {
    return new RoomException(Problem.SOURCE_UNAVAILABLE, sentence);
  }
}
