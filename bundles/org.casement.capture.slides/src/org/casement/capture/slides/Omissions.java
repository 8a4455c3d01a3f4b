package org.casement.capture.slides;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Remembers which slides could not be read, and words what a show leaves out. */
final class Omissions {
  private static final int MAX_NAMES = 30;

  /** The version of each slide that failed, by its name. A new version gets another try. */
  private final Map<String, String> failed = new TreeMap<>(NaturalOrder.OF_NAMES);

  void failed(Deck deck, int index) {
    failed.put(deck.name(index), deck.version(index));
  }

  void succeeded(Deck deck, int index) {
    failed.remove(deck.name(index));
  }

  void forgetFailures() {
    failed.clear();
  }

  boolean hasFailed(Deck deck, int index) {
    return deck.version(index).equals(failed.get(deck.name(index)));
  }

  List<String> sentences(Deck deck) {
    List<String> sentences = new ArrayList<>();
    if (!deck.leftOut().isEmpty()) {
      sentences.add(
          "Left out, because a slide must be a %s image: %s."
              .formatted(ImageFolder.FORMATS, join(deck.leftOut())));
    }
    List<String> unreadable =
        failed.keySet().stream()
            .filter(name -> deck.find(name) >= 0 && hasFailed(deck, deck.find(name)))
            .toList();
    if (!unreadable.isEmpty()) {
      sentences.add("Left out as unreadable: " + join(unreadable) + ".");
    }
    return sentences;
  }

  private static String join(List<String> names) {
    int rest = names.size() - MAX_NAMES;
    return String.join(", ", rest > 0 ? names.subList(0, MAX_NAMES) : names)
            .replaceAll("\\p{Cc}", " ")
        + (rest > 0 ? " and " + rest + " more" : "");
  }
}
