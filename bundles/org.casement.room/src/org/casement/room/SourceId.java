package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.SourceInfo;

/**
 * A source's id, taken apart. See {@link SourceInfo#stableId}.
 *
 * @param plain what a provider understands
 * @param suffix empty, or what stands for the source's identity
 */
record SourceId(String plain, String suffix) {
  private static final Pattern STABLE = Pattern.compile("(?s)(.*)(@[0-9a-f]{32})");

  static SourceId parse(String text) {
    Matcher parts = STABLE.matcher(text);
    return parts.matches() ? new SourceId(parts.group(1), parts.group(2)) : new SourceId(text, "");
  }

  boolean isStable() {
    return !suffix.isEmpty();
  }

  /** Whether this id may open that source. A plain id opens whatever has it now. */
  boolean allows(SourceInfo source) {
    return source.stableId().endsWith(suffix);
  }

  /** A scheme alone means its first source, as {@code screen} does. */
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
