package org.casement.room.source;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.SourceInfo;

/**
 * A source's id, split into its parts. See {@link SourceInfo#stableId}.
 *
 * @param plain the id that a provider understands, such as {@code camera:0}
 * @param suffix a hash of the source's identity, or empty
 */
public record SourceId(String plain, String suffix) {
  private static final Pattern STABLE = Pattern.compile("(?s)(.*)(@[0-9a-f]{32})");

  public static SourceId parse(String text) {
    Matcher parts = STABLE.matcher(text);
    return parts.matches() ? new SourceId(parts.group(1), parts.group(2)) : new SourceId(text, "");
  }

  public boolean isStable() {
    return !suffix.isEmpty();
  }

  /** Whether the source that this opens has another id, which is the one to report. */
  public boolean isAlias() {
    return isStable() || TitleSearch.parse(plain).isPresent();
  }

  /** Whether this id may open that source. A plain id opens whichever source has it now. */
  boolean allows(SourceInfo source) {
    return source.stableId().endsWith(suffix);
  }

  /** Finds the source in a list. A scheme alone, such as {@code screen}, means its first source. */
  Optional<SourceInfo> findIn(List<SourceInfo> sources) {
    return sources.stream()
        .filter(
            source ->
                isStable()
                    ? source.scheme().equals(SourceInfo.schemeOf(plain)) && allows(source)
                    : source.id().equals(plain) || source.id().equals(plain + ":0"))
        .findFirst();
  }
}
