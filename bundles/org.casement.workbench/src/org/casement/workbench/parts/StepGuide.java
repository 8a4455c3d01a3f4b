package org.casement.workbench.parts;

import java.util.Locale;
import java.util.Optional;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.Step;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** Shows the three steps, with a tick on those that are done and a blue disc on the current one. */
final class StepGuide {
  private static final int LIST_WIDTH = 400;

  private final Composite box;
  private final CurrentRoom room;
  private Step current = Step.PICK;

  private StepGuide(Composite parent, CurrentRoom room) {
    this.room = room;
    box = new Composite(parent, SWT.NONE);
  }

  /** The steps one below the other, with what to do in each. It shows while there is no room. */
  static void addList(Composite parent, CurrentRoom room, Observers observers) {
    var guide = new StepGuide(parent, room);
    GridDataFactory.fillDefaults()
        .align(SWT.CENTER, SWT.CENTER)
        .grab(true, true)
        .hint(LIST_WIDTH, SWT.DEFAULT)
        .minSize(120, 0)
        .applyTo(guide.box);
    GridLayoutFactory.fillDefaults().spacing(0, 26).applyTo(guide.box);
    for (Step step : Step.values()) {
      Composite item = guide.addItem(step, 36, "large", observers);
      Widgets.paragraph(item, Texts.get(keyOf(step) + ".hint"));
    }
    observers.add(
        guide.box,
        () -> {
          boolean wanted = room.state().isEmpty();
          if (wanted != guide.box.getVisible()) {
            Widgets.setShown(guide.box, wanted);
            parent.layout();
          }
        });
  }

  /**
   * The steps in one line. It keeps its space in a hosted room, so that the picture never jumps.
   */
  static void addStrip(Composite parent, CurrentRoom room, Observers observers) {
    var guide = new StepGuide(parent, room);
    Widgets.fillWidth().applyTo(guide.box);
    GridLayoutFactory.fillDefaults()
        .numColumns(Step.values().length)
        .equalWidth(true)
        .applyTo(guide.box);
    for (Step step : Step.values()) {
      guide.addItem(step, 24, "strong", observers);
    }
    observers.add(
        guide.box,
        () -> {
          Widgets.setShown(guide.box, room.isHost());
          guide.box.setVisible(room.isHost() && Step.next(room).isPresent());
          parent.layout();
        });
  }

  private Composite addItem(Step step, int size, String currentStyle, Observers observers) {
    var item = new Composite(box, SWT.NONE);
    Widgets.fillWidth().applyTo(item);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(size / 3, 0).applyTo(item);
    var disc = new Canvas(item, SWT.NO_FOCUS | SWT.DOUBLE_BUFFERED);
    GridDataFactory.swtDefaults()
        .align(SWT.BEGINNING, SWT.BEGINNING)
        .hint(size, size)
        .applyTo(disc);
    Widgets.style(disc, "quiet strong");
    disc.addListener(SWT.Paint, event -> paint(event.gc, step, size));
    disc.getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = nameOf(step)));
    var words = new Composite(item, SWT.NONE);
    Widgets.fillWidth().applyTo(words);
    GridLayoutFactory.fillDefaults().spacing(0, 3).applyTo(words);
    Label title = Widgets.paragraph(words, Texts.get(keyOf(step)));
    observers.add(
        item,
        () -> {
          Optional<Step> next = Step.next(room);
          if (!next.equals(item.getData())) {
            item.setData(next);
            current = next.orElse(current);
            Widgets.style(title, step == current ? currentStyle : "quiet " + currentStyle);
            disc.redraw();
          }
        });
    return words;
  }

  private String nameOf(Step step) {
    String key = step == current ? "step.current" : isDone(step) ? "step.done" : "step.later";
    return Texts.get(key, step.ordinal() + 1);
  }

  private boolean isDone(Step step) {
    return step.compareTo(current) < 0;
  }

  private void paint(GC gc, Step step, int size) {
    gc.setAntialias(SWT.ON);
    gc.setLineWidth(isDone(step) ? 2 : 1);
    if (step == current) {
      gc.setBackground(Widgets.ACCENT);
      gc.fillOval(1, 1, size - 2, size - 2);
      gc.setForeground(gc.getDevice().getSystemColor(SWT.COLOR_WHITE));
    } else {
      gc.drawOval(1, 1, size - 3, size - 3);
    }
    if (isDone(step)) {
      int unit = size / 12;
      gc.drawPolyline(
          new int[] {4 * unit - 1, 6 * unit, 5 * unit, 8 * unit - 1, 8 * unit, 4 * unit});
    } else {
      String number = String.valueOf(step.ordinal() + 1);
      Point extent = gc.stringExtent(number);
      gc.drawString(number, (size - extent.x) / 2, (size - extent.y) / 2, true);
    }
  }

  private static String keyOf(Step step) {
    return "step." + step.name().toLowerCase(Locale.ROOT);
  }
}
