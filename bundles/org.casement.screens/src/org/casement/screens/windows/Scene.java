package org.casement.screens.windows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.casement.capture.Place;
import org.casement.capture.Rect;

/**
 * The layout of a window's picture. The picture grows to take in menus and dialogs, so that guests
 * can read them.
 *
 * @param parts the window, and then its popups from the bottom up
 * @param area the picture, in the screen's coordinates
 */
public record Scene(List<Part> parts, Rect area) {
  /** A window, and how far from its position on the screen the picture has it. */
  public record Part(AppWindow window, int dx, int dy) {
    Rect bounds() {
      return window.bounds().shifted(dx, dy);
    }

    Rect content() {
      return window.content().shifted(dx, dy);
    }
  }

  /** {@code popups} has each with its owner, which comes earlier. */
  static Scene of(AppWindow main, Map<AppWindow, Long> popups) {
    var first = new Part(main, 0, 0);
    Map<Long, Part> byId = new HashMap<>(Map.of(main.id(), first));
    List<Part> parts = new ArrayList<>(List.of(first));
    popups.forEach(
        (popup, ownerId) -> {
          Part owner = byId.getOrDefault(ownerId, first);
          var part = new Part(popup, owner.dx, owner.dy);
          parts.add(popup.isLasting() ? beside(part, owner.content()) : part);
          byId.put(popup.id(), parts.get(parts.size() - 1));
        });
    Rect needed =
        parts.stream()
            .filter(part -> part.window.kind() != AppWindow.Kind.TOOLTIP)
            .map(Part::content)
            .reduce(main.content(), Rect::span);
    parts.replaceAll(it -> it.window.kind() == AppWindow.Kind.TOOLTIP ? inside(it, needed) : it);
    return new Scene(
        List.copyOf(parts), parts.stream().map(Part::content).reduce(needed, Rect::span));
  }

  public AppWindow main() {
    return parts.get(0).window;
  }

  /** Leaves out the popups that could not be read, and keeps the picture's size. */
  public Scene with(LongPredicate wasRead) {
    return new Scene(parts.stream().filter(part -> wasRead.test(part.window.id())).toList(), area);
  }

  public Place place() {
    int dx = -main().bounds().x();
    int dy = -main().bounds().y();
    return new Place(
        main().id(),
        area.shifted(dx, dy),
        parts.stream()
            .skip(1)
            .map(part -> new Place.Popup(part.window.id(), part.bounds().shifted(dx, dy)))
            .toList());
  }

  /** Returns the pixel of the picture that shows a pixel of the screen, if one does. */
  public Optional<Rect> inPicture(Rect pixel) {
    return parts.stream()
        .filter(part -> part.window.equals(main()) || part.window.kind() != AppWindow.Kind.TOOLTIP)
        .filter(part -> part.window.content().contains(pixel))
        .reduce((lower, upper) -> upper)
        .map(part -> pixel.shifted(part.dx - area.x(), part.dy - area.y()));
  }

  /** Closes the gap to a distant dialog, which would make the picture large and mostly black. */
  private static Part beside(Part part, Rect owner) {
    Rect own = part.content();
    int x = clamp(own.x(), owner.x() - own.width(), owner.right());
    int y = clamp(own.y(), owner.y() - own.height(), owner.bottom());
    return new Part(part.window, part.dx + x - own.x(), part.dy + y - own.y());
  }

  /** Moves a tooltip into the picture, which would otherwise change its size at every hover. */
  private static Part inside(Part part, Rect area) {
    Rect own = part.content();
    int x = clamp(own.x(), area.x(), area.right() - own.width());
    int y = clamp(own.y(), area.y(), area.bottom() - own.height());
    return new Part(part.window, part.dx + x - own.x(), part.dy + y - own.y());
  }

  private static int clamp(int value, int least, int most) {
    return Math.max(least, Math.min(value, most));
  }
}
