package org.casement.room;

import java.util.Map;
import java.util.stream.Collectors;
import org.casement.room.api.LocalParticipant;

/** A participant's attributes on the wire. */
final class Attributes {
  private Attributes() {}

  static boolean isKey(String text) {
    return text.matches("[\\w.-]{1,40}");
  }

  static boolean isValue(String text) {
    return text.length() <= LocalParticipant.LONGEST_ATTRIBUTE;
  }

  /** What is over the limits is left out. */
  static Map<String, String> read(Message message) {
    Message json = message.object("attributes");
    return json.keys().stream()
        .filter(key -> isKey(key) && !json.text(key).isEmpty() && isValue(json.text(key)))
        .limit(LocalParticipant.MOST_ATTRIBUTES)
        .collect(Collectors.toUnmodifiableMap(key -> key, json::text));
  }

  static Message write(Message into, Map<String, String> attributes) {
    Message json = Message.fields();
    attributes.forEach(json::with);
    return into.with("attributes", json);
  }
}
