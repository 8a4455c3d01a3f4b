package org.casement.marks.x11;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.casement.capture.CaptureException;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.marks.Board;
import org.casement.marks.Mark;
import org.casement.xcb.Lettering;
import org.casement.xcb.Sticker;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;
import org.slf4j.LoggerFactory;

/** The marks as stickers on the desktop, one for each colour. A stroke fades by growing thin. */
final class Glass implements AutoCloseable {
  record Sheet(Place place, List<Board.Shown> marks) {}

  private static final int WHITE = 0xffffff;
  private static final int PEN = 3;
  private static final int DOT = 12;

  private final XConnection x;
  private final Lettering lettering;
  private final Map<Place, Pane> panes = new HashMap<>();

  Glass() throws CaptureException {
    x = XConnection.open();
    lettering = new Lettering(x);
  }

  void show(List<Sheet> sheets, UnaryOperator<String> names) {
    List.copyOf(panes.keySet()).stream()
        .filter(place -> sheets.stream().noneMatch(sheet -> sheet.place.equals(place)))
        .map(panes::remove)
        .forEach(pane -> pane.stickers.values().forEach(Sticker::close));
    sheets.forEach(
        sheet -> panes.computeIfAbsent(sheet.place, any -> new Pane()).show(sheet, names));
    x.sync();
    while (x.nextEvent() != XConnection.NO_EVENT) {
      LoggerFactory.getLogger(Glass.class).debug("A window went while it was being drawn on");
    }
  }

  /** The stickers over one source. White is the highest number, so the names lie on top. */
  private final class Pane {
    final Map<Integer, Sticker> stickers = new TreeMap<>();
    private List<?> shown = List.of();

    void show(Sheet sheet, UnaryOperator<String> names) {
      var windows = new Windows(x);
      Optional<Rect> area = windows.onScreen(sheet.place);
      if (!shown.equals(List.of(sheet, area))) {
        shown = List.of(sheet, area);
        Map<Integer, List<Sticker.Part>> parts = new HashMap<>();
        area.ifPresent(
            found ->
                sheet.marks.forEach(
                    mark ->
                        add(
                            mark,
                            found,
                            names,
                            colour -> parts.computeIfAbsent(colour, any -> new ArrayList<>()))));
        parts
            .keySet()
            .forEach(colour -> stickers.computeIfAbsent(colour, any -> new Sticker(x, colour)));
        stickers.forEach((colour, sticker) -> sticker.show(parts.getOrDefault(colour, List.of())));
      }
      // What covers a shared window covers its marks too.
      int below =
          sheet.place.isScreen() ? 0 : windows.frameOf((int) sheet.place.window()).orElse(0);
      for (Sticker sticker : stickers.values()) {
        below = sticker.stackOn(below);
      }
    }
  }

  @Override
  public void close() {
    x.close();
  }

  private void add(
      Board.Shown shown,
      Rect area,
      UnaryOperator<String> names,
      IntFunction<List<Sticker.Part>> drawings) {
    Mark mark = shown.mark();
    int[] points = mark.within(area.x(), area.y(), area.width(), area.height());
    boolean isPointer = mark.kind() == Mark.Kind.POINT;
    List<Sticker.Part> drawing = drawings.apply(Mark.colourOf(mark.author()));
    drawing.add(
        new Sticker.Line(
            points, Math.max(1, (int) Math.ceil((isPointer ? DOT : PEN) * shown.strength()))));
    if (isPointer && shown.strength() == 1) {
      Lettering.Caption caption =
          lettering.caption(names.apply(mark.author()), points[0] + 8, points[1] + 8);
      drawing.add(caption.plate());
      drawings.apply(WHITE).add(caption.text());
    }
  }
}
