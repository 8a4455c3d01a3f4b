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

/** The marks as stickers on the desktop, one for each colour. A stroke fades by growing thin. */
final class Glass implements AutoCloseable {
  record Sheet(Place place, List<Board.Shown> marks) {}

  private static final int WHITE = 0xffffff;
  private static final int PEN = 3;
  private static final int DOT = 12;

  private final XConnection x;
  private final Lettering lettering;
  private final Map<Integer, Sticker> stickers = new HashMap<>();
  private List<?> shown = List.of();

  Glass() throws CaptureException {
    x = XConnection.open();
    lettering = new Lettering(x);
  }

  void show(List<Sheet> sheets, UnaryOperator<String> names) {
    var windows = new Windows(x);
    List<Optional<Rect>> areas =
        sheets.stream().map(sheet -> windows.onScreen(sheet.place)).toList();
    if (shown.equals(List.of(sheets, areas))) {
      return;
    }
    shown = List.of(sheets, areas);
    // White is the highest number, so the names come last and lie on top.
    Map<Integer, List<Sticker.Part>> parts = new TreeMap<>();
    stickers.keySet().forEach(colour -> parts.put(colour, new ArrayList<>()));
    for (int i = 0; i < sheets.size(); i++) {
      for (Board.Shown mark : sheets.get(i).marks) {
        areas
            .get(i)
            .ifPresent(
                area ->
                    add(
                        mark,
                        area,
                        names,
                        colour -> parts.computeIfAbsent(colour, any -> new ArrayList<>())));
      }
    }
    parts.forEach(
        (colour, drawing) ->
            stickers.computeIfAbsent(colour, any -> new Sticker(x, colour)).show(drawing));
    x.sync();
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
