package org.casement.masks;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;

/**
 * Describes an open source, and decides which kinds of mask can be located in it.
 *
 * @param frame the picture's bounds, which are empty until they are known
 */
record Picture(SourceInfo source, Optional<Place> place, Rect frame) {
  private static final Set<String> DESKTOP_SCHEMES =
      Set.of("screen", "region", "window", "program", "view");

  /**
   * Identifies the source, even if it is reopened under another number. The key begins with the
   * source's scheme.
   */
  String key() {
    return source.identity().isEmpty() ? source.id() : source.scheme() + ":" + source.identity();
  }

  /** Returns whether the source shows a part of the desktop, unlike a camera or slides. */
  boolean showsDesktop() {
    return place.isPresent() || DESKTOP_SCHEMES.contains(source.scheme());
  }

  /**
   * Returns whether masked windows can be kept out of this picture: either their position is known,
   * or they cannot appear in it. A view of the workbench never contains other programs' windows.
   */
  boolean canHideWindows() {
    return place.isPresent() || !showsDesktop() || source.scheme().equals("view");
  }

  /**
   * Returns false if the rectangle with these anchors may appear in this picture at an unknown
   * position.
   */
  boolean canHide(Collection<Anchor> anchors) {
    if (!showsDesktop()
        || anchors.stream().anyMatch(anchor -> anchor.isOn(Anchor.Surface.PICTURE, key()))) {
      return true;
    }
    if (anchors.stream().anyMatch(anchor -> anchor.surface() != Anchor.Surface.PICTURE)) {
      return place.isPresent();
    }
    return anchors.stream()
        .noneMatch(anchor -> DESKTOP_SCHEMES.contains(SourceInfo.schemeOf(anchor.key())));
  }
}
