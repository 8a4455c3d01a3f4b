package org.casement.masks;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;

/**
 * An open source, and which masks can be found in it.
 *
 * @param frame its bounds; empty until they are known
 */
record Picture(SourceInfo source, Optional<Place> place, Rect frame) {
  private static final Set<String> DESKTOP = Set.of("screen", "region", "window", "view");

  /**
   * The same for a source that is opened again, also under another number. It begins with the
   * scheme.
   */
  String key() {
    return source.identity().isEmpty() ? source.id() : source.scheme() + ":" + source.identity();
  }

  /** Unlike a camera or slides. */
  boolean showsDesktop() {
    return place.isPresent() || DESKTOP.contains(source.scheme());
  }

  /** A view has nothing of other programs' windows in it. */
  boolean canHideWindows() {
    return place.isPresent() || !showsDesktop() || source.scheme().equals("view");
  }

  /** False if the rectangle with these anchors may be in this picture, and nobody can say where. */
  boolean canHide(Collection<Anchor> anchors) {
    if (!showsDesktop()
        || anchors.stream().anyMatch(anchor -> anchor.isOn(Anchor.Surface.PICTURE, key()))) {
      return true;
    }
    if (anchors.stream().anyMatch(anchor -> anchor.surface() != Anchor.Surface.PICTURE)) {
      return place.isPresent();
    }
    return anchors.stream()
        .noneMatch(anchor -> DESKTOP.contains(SourceInfo.schemeOf(anchor.key())));
  }
}
