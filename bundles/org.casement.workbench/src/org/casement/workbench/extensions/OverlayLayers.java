package org.casement.workbench.extensions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.casement.room.RoomHandle;
import org.casement.room.api.Publication;
import org.casement.room.api.Room;
import org.casement.view.Overlay;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.widgets.PictureCanvas;
import org.casement.workbench.widgets.Widgets;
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
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Paints the overlays' layers on one picture, shows a button for each of their modes, and passes
 * mouse and key events to the mode that is chosen.
 */
public final class OverlayLayers {
  private static final Logger LOG = LoggerFactory.getLogger(OverlayLayers.class);
  private static final int[] INPUT = {
    SWT.MouseDown, SWT.MouseUp, SWT.MouseMove, SWT.MouseExit, SWT.MouseVerticalWheel, SWT.KeyDown
  };

  /** These go only to a layer that takes the keyboard. */
  private static final int[] KEYBOARD = {SWT.KeyUp, SWT.FocusIn, SWT.FocusOut};

  private static final String OWNER = OverlayLayers.class.getName();

  private record Mode(Overlay.Layer layer, String label) {}

  private record MenuButton(Overlay.Layer layer, String label) {}

  private final PictureCanvas picture;
  private final CurrentRoom room;
  private final UiThread ui;
  private final TrackedServices<Overlay> overlays;
  private final Supplier<Optional<? extends Publication>> publication;
  private final Composite row;
  private final AtomicBoolean redrawPending = new AtomicBoolean();
  private final List<Overlay.Layer> layers = new ArrayList<>();

  /** The track and the overlays from which the layers were created. */
  private List<?> createdFor = List.of();

  private List<Mode> modes = List.of();
  private List<MenuButton> menus = List.of();
  private @Nullable Mode active;

  OverlayLayers(
      Composite parent,
      PictureCanvas picture,
      CurrentRoom room,
      UiThread ui,
      TrackedServices<Overlay> overlays,
      Supplier<Optional<? extends Publication>> publication) {
    this.picture = picture;
    this.room = room;
    this.ui = ui;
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
    for (int type : KEYBOARD) {
      picture.canvas.addListener(
          type,
          event -> {
            if (takesKeyboard()) {
              handle(event);
            }
          });
    }
    picture.canvas.setData(OWNER, this);
    picture.canvas.addListener(SWT.Traverse, event -> event.doit = active == null);
    picture.canvas.addListener(SWT.Dispose, event -> closeLayers());
  }

  /** Recreates the layers if the track or the overlays have changed, and updates the buttons. */
  public void update() {
    Optional<Room> model = room.handle().map(RoomHandle::model);
    Optional<? extends Publication> shown = publication.get().filter(any -> model.isPresent());
    List<?> wanted = List.of(shown, overlays.list());
    if (!wanted.equals(createdFor)) {
      createdFor = wanted;
      closeLayers();
      shown.ifPresent(
          track ->
              overlays
                  .list()
                  .forEach(
                      overlay ->
                          safely(
                              () ->
                                  layers.add(
                                      overlay.create(model.orElseThrow(), track, this::changed)))));
    }
    List<Mode> now = new ArrayList<>();
    layers.forEach(
        layer -> safely(() -> layer.modes().forEach(label -> now.add(new Mode(layer, label)))));
    List<MenuButton> offered = new ArrayList<>();
    for (Overlay.Layer layer : layers) {
      safely(() -> layer.menus().forEach(label -> offered.add(new MenuButton(layer, label))));
    }
    if (!now.equals(modes) || !offered.equals(menus)) {
      modes = now;
      menus = offered;
      List.of(row.getChildren()).forEach(Control::dispose);
      modes.forEach(this::addButton);
      menus.forEach(this::addMenuButton);
      choose(modes.contains(active) ? active : null);
      Widgets.setShown(row, !modes.isEmpty() || !menus.isEmpty());
      row.getParent().layout(true, true);
    }
  }

  /** Passes a key straight to a layer that takes the keyboard, so that no shortcut acts on it. */
  static void filterKey(Event event) {
    if (event.widget != null
        && !event.widget.isDisposed()
        && event.widget.getData(OWNER) instanceof OverlayLayers owner
        && owner.takesKeyboard()) {
      if (event.type == SWT.KeyDown) {
        owner.handle(event);
      }
      // A traversal that is refused comes again as a key.
      event.doit = false;
      event.type = SWT.None;
    }
  }

  private boolean takesKeyboard() {
    Mode mode = active;
    var takes = new AtomicBoolean();
    safely(() -> takes.set(mode != null && mode.layer.takesKeyboard()));
    return takes.get();
  }

  /** Layers call this from any thread. */
  private void changed() {
    if (redrawPending.compareAndSet(false, true)) {
      ui.execute(
          () -> {
            redrawPending.set(false);
            if (!row.isDisposed()) {
              update();
              picture.canvas.redraw();
            }
          });
    }
  }

  private void addButton(Mode mode) {
    var button = new Button(row, SWT.TOGGLE);
    button.setText(Widgets.escape(Phrases.of(mode.label)));
    button.setData(mode);
    button.addListener(
        SWT.Selection,
        event -> {
          choose(button.getSelection() ? mode : null);
          picture.canvas.setFocus();
        });
  }

  private void addMenuButton(MenuButton offered) {
    var button = new Button(row, SWT.PUSH);
    button.setText(Widgets.escape(Phrases.of(offered.label)));
    var menu = new Menu(button);
    button.addListener(SWT.Dispose, event -> menu.dispose());
    button.addListener(
        SWT.Selection,
        event -> {
          List.of(menu.getItems()).forEach(MenuItem::dispose);
          safely(() -> offered.layer.fillMenu(offered.label, menu));
          // The focus goes back to the picture when the menu closes.
          picture.canvas.setFocus();
          menu.setLocation(button.toDisplay(0, button.getSize().y));
          menu.setVisible(true);
        });
  }

  private void choose(@Nullable Mode next) {
    if (!Objects.equals(next, active)) {
      sendEvent(SWT.Deactivate);
      active = next;
      sendEvent(SWT.Activate);
      picture.canvas.setCursor(
          next == null ? null : row.getDisplay().getSystemCursor(SWT.CURSOR_CROSS));
      picture.canvas.redraw();
    }
    for (Control button : row.getChildren()) {
      if (button.getData() instanceof Mode mode) {
        ((Button) button).setSelection(mode.equals(next));
      }
    }
  }

  private void sendEvent(int type) {
    var event = new Event();
    event.type = type;
    handle(event);
  }

  private void handle(Event event) {
    Mode mode = active;
    if (mode != null) {
      Rectangle box = picture.pictureBounds().orElse(new Rectangle(0, 0, 1, 1));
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
        .pictureBounds()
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
    sendEvent(SWT.Deactivate);
    active = null;
    layers.forEach(layer -> safely(layer::close));
    layers.clear();
  }

  /** Keeps a plug-in's exception from breaking the part. */
  private static void safely(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException | LinkageError e) {
      LOG.warn("An overlay failed: {}", e.toString());
    }
  }
}
