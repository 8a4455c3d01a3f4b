package org.casement.masks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.platform.WindowLayout;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.RefusedException;

/**
 * Validates and adds the masks that the user asks for. It refuses a mask that could not be applied
 * to a shared picture. Thread-safe.
 */
record MaskRequests(Masks masks) {
  private static final String NEEDS_POSITIONS =
      "Casement cannot tell where windows lie in this picture, so it can mask neither them nor parts of the screen; write X,Y,W,H for a part of the picture.";

  /** Masks a rectangle of a track's picture, given in the source's own pixels. */
  void hide(LocalPublication track, Rect rect) throws RefusedException {
    Picture picture = pictureOf(track);
    if (!picture.frame().isEmpty() && !picture.frame().intersects(rect)) {
      throw new RefusedException(
          "usage",
          "That lies outside the picture, which is %sx%s."
              .formatted(picture.frame().width(), picture.frame().height()));
    }
    Area area = Area.in(picture, rect);
    List<Anchor> anchors =
        new ArrayList<>(
            List.of(new Anchor(Anchor.Surface.PICTURE, picture.key(), rect, picture.frame())));
    Place place = picture.place().orElse(null);
    if (place != null && place.isScreen() && place.area().isEmpty()) {
      throw new RefusedException(
          "sourceUnavailable", "The shared screen is not there now; mask it once it is back.");
    }
    if (place != null) {
      try (WindowLayout layout = connect()) {
        DesktopGeometry geometry = DesktopGeometry.of(layout);
        anchors.addAll(
            place.isScreen()
                ? onScreen(geometry, area.rect())
                : new WindowPicture(layout, place).anchor(geometry, rect));
      }
    }
    add(area, anchors);
  }

  void unhide(LocalPublication track, Rect rect) throws RefusedException {
    Picture picture = pictureOf(track);
    masks.remove(Area.in(picture, rect));
    // If the monitor has moved since, the area was stored with other screen coordinates, so also
    // look for it by its anchor in the picture.
    masks.areas.forEach(
        (area, anchors) -> {
          if (anchors.stream()
              .anyMatch(
                  anchor ->
                      anchor.isOn(Anchor.Surface.PICTURE, picture.key())
                          && anchor.rect().equals(rect))) {
            masks.remove(area);
          }
        });
  }

  /**
   * Masks a rectangle of the screen, and returns whether it lies in a picture that is shared at
   * present.
   */
  boolean hideOnScreen(Rect rect) throws RefusedException {
    List<Picture> pictures = masks.pictures();
    if (!pictures.isEmpty() && pictures.stream().noneMatch(Picture::showsDesktop)) {
      throw new RefusedException(
          "actionFailed",
          "What you share is not a part of the screen; write X,Y,W,H for a part of the picture.");
    }
    try (WindowLayout layout = connect()) {
      DesktopGeometry geometry = DesktopGeometry.of(layout);
      if (geometry.monitors().stream().noneMatch(monitor -> monitor.area().intersects(rect))) {
        throw new RefusedException("usage", "That lies on no monitor.");
      }
      add(new Area("", rect), onScreen(geometry, rect));
      return pictures.stream()
          .flatMap(picture -> picture.place().flatMap(layout::onScreen).stream())
          .anyMatch(rect::intersects);
    }
  }

  void hideWindow(long id) throws RefusedException {
    if (!masks.pictures().stream().allMatch(Picture::canHideWindows)) {
      throw new RefusedException("actionFailed", NEEDS_POSITIONS);
    }
    try (WindowLayout layout = connect()) {
      if (layout.ancestry(id).isEmpty()) {
        throw new RefusedException(
            "sourceUnavailable",
            "There is no window:" + id + "; \"casement sources\" lists the available ones.");
      }
    }
    masks.setHidden(id, true);
  }

  void hideInvitation() throws RefusedException {
    if (!masks.pictures().stream().allMatch(Picture::canHideWindows)) {
      throw new RefusedException("actionFailed", NEEDS_POSITIONS);
    }
    if (!masks.hasSecretsService()) {
      throw new RefusedException(
          "actionFailed",
          "Casement cannot tell which window shows the invitation; write mask window:ID for that window.");
    }
    masks.setHidesInvitation(true);
  }

  /**
   * Anchors a rectangle to the screen and to the shared windows under it. {@link SourceCover}
   * anchors to windows too, but only on a frame, and a paused track has none.
   */
  private List<Anchor> onScreen(DesktopGeometry geometry, Rect rect) {
    List<Anchor> anchors = geometry.anchorsOnScreen(rect);
    Stream<Anchor> onWindows =
        masks.pictures().stream()
            .flatMap(picture -> picture.place().stream())
            .filter(place -> !place.isScreen())
            .flatMap(place -> geometry.anchorUnder(place.window(), anchors).stream());
    return Stream.concat(anchors.stream(), onWindows).toList();
  }

  private void add(Area area, List<Anchor> anchors) throws RefusedException {
    for (Picture picture : masks.pictures()) {
      if (!picture.canHide(anchors)) {
        throw new RefusedException(
            "actionFailed",
            "Casement cannot tell where that lies in \"%s\"; share that alone, and write X,Y,W,H for a part of its picture."
                .formatted(picture.source().title()));
      }
    }
    masks.add(area, anchors);
  }

  /** Takes the place from the track, which knows it even while no frames are grabbed. */
  private Picture pictureOf(LocalPublication track) throws RefusedException {
    Picture last =
        masks
            .coverOf(track)
            .orElseThrow(() -> new RefusedException("unknownTrack", "That picture has ended."))
            .picture();
    return new Picture(last.source(), masks.locatable(track.place()), last.frame());
  }

  private WindowLayout connect() throws RefusedException {
    try {
      return masks
          .windowSystem()
          .orElseThrow(() -> new RefusedException("actionFailed", NEEDS_POSITIONS))
          .open();
    } catch (CaptureException e) {
      throw new RefusedException("actionFailed", String.valueOf(e.getMessage()));
    }
  }
}
