package org.casement.room.hub;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.casement.room.model.TrackInfo;

/**
 * One participant's tracks that are for a single guest. The hub removes their ids from what the
 * others are sent, so that no tool has to.
 */
final class PrivateTracks {
  /** A tool may name a track for a while after it has ended, so ended ones are remembered too. */
  private static final int MAX_REMEMBERED = 256;

  private final String publisher;
  private final Predicate<String> isLive;
  private final Map<String, String> audiences = new LinkedHashMap<>();

  PrivateTracks(String publisher, Predicate<String> isLive) {
    this.publisher = publisher;
    this.isLive = isLive;
  }

  void add(TrackInfo track) {
    if (!track.audience().isEmpty()) {
      audiences.put(track.id(), track.audience());
    }
    if (audiences.size() > MAX_REMEMBERED) {
      audiences.keySet().stream().filter(isLive.negate()).findFirst().ifPresent(audiences::remove);
    }
  }

  void clear() {
    audiences.clear();
  }

  boolean isEmpty() {
    return audiences.isEmpty();
  }

  /** Whether a word is the id of a private track that this reader must not learn of. */
  boolean hides(String word, String reader) {
    return !reader.equals(publisher) && !audiences.getOrDefault(word, reader).equals(reader);
  }

  /** Removes hidden ids from the attributes. One that named only hidden tracks is left out. */
  Map<String, String> filter(Map<String, String> attributes, String reader) {
    Map<String, String> shown = new HashMap<>();
    attributes.forEach(
        (key, value) -> {
          List<String> words = List.of(value.split(" ", -1));
          List<String> rest = words.stream().filter(word -> !hides(word, reader)).toList();
          if (rest.size() == words.size()
              || rest.stream().anyMatch(word -> word.startsWith(publisher + ".t"))) {
            shown.put(key, String.join(" ", rest));
          }
        });
    return shown;
  }
}
