package org.casement.room.model;

import java.util.Map;
import java.util.stream.Collectors;
import org.casement.room.api.LocalParticipant;

/** The limits on a participant's attributes. */
public final class Attributes {
  private Attributes() {}

  public static boolean isKey(String text) {
    return text.matches("[\\w.-]{1,40}");
  }

  public static boolean isValue(String text) {
    return text.length() <= LocalParticipant.LONGEST_ATTRIBUTE;
  }

  /** A copy without the attributes that are empty, invalid or beyond the allowed number. */
  public static Map<String, String> withinLimits(Map<String, String> attributes) {
    return attributes.entrySet().stream()
        .filter(
            each -> isKey(each.getKey()) && !each.getValue().isEmpty() && isValue(each.getValue()))
        .limit(LocalParticipant.MOST_ATTRIBUTES)
        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
