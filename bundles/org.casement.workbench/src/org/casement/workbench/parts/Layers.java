package org.casement.workbench.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.casement.room.Attendance;
import org.casement.room.api.Publication;
import org.casement.room.api.Room;
import org.casement.view.Overlay;
import org.casement.workbench.Overlays;
import org.casement.workbench.Sharing;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The overlays on one picture, and the row of their buttons under it. */
final class Layers {
  private static final int[] INPUT = {
    SWT.MouseDown, SWT.MouseUp, SWT.MouseMove, SWT.MouseExit, SWT.MouseVerticalWheel, SWT.KeyDown
  };

  private record Mode(Overlay.Layer layer, String label) {}

  private final PictureCanvas picture;
  private final Sharing sharing;
  private final Overlays overlays;
  private final Supplier<Optional<? extends Publication>> publication;
  private final Composite row;
  private final AtomicBoolean stale = new AtomicBoolean();
  private final List<Overlay.Layer> layers = new ArrayList<>();
  private List<?> madeFor = List.of();
  private List<Mode> modes = List.of();
  private @Nullable Mode active;

  Layers(
      Composite parent,
      PictureCanvas picture,
      Sharing sharing,
      Overlays overlays,
      Supplier<Optional<? extends Publication>> publication) {
    this.picture = picture;
    this.sharing = sharing;
    this.overlays = overlays;
    this.publication = publication;
    row = new Composite(parent, SWT.NONE);
    GridDataFactory.swtDefaults()
        .align(SWT.CENTER, SWT.CENTER)
        .span(((GridLayout) parent.getLayout()).numColumns, 1)
        .exclude(true)
        .applyTo(row);
    RowLayoutFactory.fillDefaults().spacing(6).applyTo(row);
    picture.canvas.addListener(SWT.Paint, event -> paint(event.gc));
    Arrays.stream(INPUT).forEach(type -> picture.canvas.addListener(type, this::handle));
    picture.canvas.addListener(SWT.Traverse, event -> event.doit = active == null);
    picture.canvas.addListener(SWT.Dispose, event -> closeLayers());
  }

  void update() {
    Optional<Room> room = sharing.room().map(Attendance::model);
    Optional<? extends Publication> shown = publication.get().filter(any -> room.isPresent());
    List<?> wanted = List.of(shown, overlays.offered());
    if (!wanted.equals(madeFor)) {
      madeFor = wanted;
      closeLayers();
      shown.ifPresent(
          track ->
              overlays
                  .offered()
                  .forEach(
                      overlay ->
                          safely(
                              () ->
                                  layers.add(
                                      overlay.create(room.orElseThrow(), track, this::changed)))));
    }
    List<Mode> now = new ArrayList<>();
    layers.forEach(
        layer -> safely(() -> layer.modes().forEach(label -> now.add(new Mode(layer, label)))));
    if (!now.equals(modes)) {
      modes = now;
      List.of(row.getChildren()).forEach(Control::dispose);
      modes.forEach(this::addButton);
      choose(modes.contains(active) ? active : null);
      Widgets.show(row, !modes.isEmpty());
      row.getParent().layout(true, true);
    }
  }

  private void changed() {
    if (stale.compareAndSet(false, true)) {
      sharing.onUiThread(
          () -> {
            stale.set(false);
            if (!row.isDisposed()) {
              update();
              picture.canvas.redraw();
            }
          });
    }
  }

  private void addButton(Mode mode) {
    var button = new Button(row, SWT.TOGGLE);
    button.setText(Widgets.literal(mode.label));
    button.setData(mode);
    button.addListener(
        SWT.Selection,
        event -> {
          choose(button.getSelection() ? mode : null);
          picture.canvas.setFocus();
        });
  }

  private void choose(@Nullable Mode next) {
    if (!Objects.equals(next, active)) {
      tell(SWT.Deactivate);
      active = next;
      tell(SWT.Activate);
      picture.canvas.setCursor(
          next == null ? null : row.getDisplay().getSystemCursor(SWT.CURSOR_CROSS));
      picture.canvas.redraw();
    }
    List.of(row.getChildren())
        .forEach(button -> ((Button) button).setSelection(button.getData().equals(next)));
  }

  private void tell(int type) {
    var event = new Event();
    event.type = type;
    handle(event);
  }

  private void handle(Event event) {
    Mode mode = active;
    if (mode != null) {
      Rectangle box = picture.box().orElse(new Rectangle(0, 0, 1, 1));
      if (event.type == SWT.MouseDown) {
        picture.canvas.setFocus();
      }
      safely(
          () ->
              mode.layer.handle(
                  mode.label,
                  event,
                  (event.x + 0.5 - box.x) / box.width,
                  (event.y + 0.5 - box.y) / box.height));
      event.doit = event.type != SWT.MouseVerticalWheel;
    }
  }

  private void paint(GC gc) {
    picture
        .box()
        .ifPresent(
            box ->
                layers.forEach(
                    layer -> {
                      gc.setClipping(box);
                      gc.setAlpha(255);
                      safely(() -> layer.paint(gc, box));
                    }));
  }

  private void closeLayers() {
    tell(SWT.Deactivate);
    active = null;
    layers.forEach(layer -> safely(layer::close));
    layers.clear();
  }

  private static void safely(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException | LinkageError e) {
      LoggerFactory.getLogger(Layers.class).warn("An overlay failed: {}", e.toString());
    }
  }
}
