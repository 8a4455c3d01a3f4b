package org.casement.workbench.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.Frame;
import org.casement.capture.Pages;
import org.casement.room.model.RoomState;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.PageRange;
import org.casement.workbench.state.Thumbnails;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Slider;

/**
 * Shows thumbnails of a shared source's pages, to jump to one. It has only as many buttons as fit,
 * and scrolling gives them other pages, so a long document costs no more than a short one.
 */
final class PageStrip {
  private static final int SPACING = 4;
  private static final Pages NONE = new Pages(0, 0, 0);

  private final CurrentRoom room;
  private final Composite strip;
  private final Composite row;
  private final Slider slider;
  private final Thumbnails thumbnails;
  private final List<PageTile> tiles = new ArrayList<>();
  private List<Object> document = List.of();
  private String track = "";
  private Pages pages = NONE;
  private PageRange range = new PageRange(1, 0, 0);

  PageStrip(Composite parent, CurrentRoom room, UiThread ui, SecretControls secrets) {
    this.room = room;
    thumbnails = new Thumbnails(ui, this::fillTiles);
    strip = new Composite(parent, SWT.NONE);
    Widgets.fillWidth().applyTo(strip);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(strip);
    Widgets.setShown(strip, false);
    Widgets.setAccessibleName(strip, Texts.get("preview.pages"));
    row = new Composite(strip, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.CENTER, SWT.CENTER).grab(true, false).applyTo(row);
    RowLayoutFactory.fillDefaults().wrap(false).spacing(SPACING).applyTo(row);
    slider = new Slider(strip, SWT.HORIZONTAL);
    Widgets.fillWidth().applyTo(slider);
    Widgets.setAccessibleName(slider, Texts.get("preview.pages.scroll"));
    slider.addListener(SWT.Selection, event -> scroll(range.startingAt(slider.getSelection())));
    strip.addListener(SWT.Resize, event -> fitTiles());
    scrollWithWheel(row);
    strip.addListener(SWT.Dispose, event -> thumbnails.reset(this::load));
    // These are pages that guests have not been shown, and this screen may be shared as well.
    secrets.add(strip, strip::getVisible);
  }

  void show(Optional<RoomState.Shared> shared) {
    Pages before = pages;
    pages = shared.flatMap(RoomState.Shared::pages).orElse(NONE);
    track = shared.map(RoomState.Shared::track).orElse("");
    List<Object> now = List.of(track, shared.map(RoomState.Shared::source), pages.revision());
    if (now.equals(document) && pages.equals(before)) {
      return;
    }
    if (!now.equals(document)) {
      document = now;
      thumbnails.reset(this::load);
    }
    fitTiles();
    if (strip.getVisible() != (pages.count() > 1)) {
      Widgets.setShown(strip, pages.count() > 1);
      strip.getParent().layout(true, true);
    }
  }

  /** Makes as many tiles as there is room for, and brings the current page into view. */
  private void fitTiles() {
    if (pages.count() < 2) {
      thumbnails.want(List.of());
      return;
    }
    if (tiles.isEmpty()) {
      addTile();
    }
    int pitch = tiles.get(0).tile.computeSize(SWT.DEFAULT, SWT.DEFAULT).x + SPACING;
    int fitting = (strip.getSize().x + SPACING) / pitch;
    range = new PageRange(range.first(), fitting, pages.count());
    while (tiles.size() < range.length()) {
      addTile();
    }
    while (tiles.size() > range.length()) {
      tiles.remove(tiles.size() - 1).tile.dispose();
    }
    slider.setVisible(range.length() < range.count());
    scroll(pages.current() == 0 ? range : range.revealing(pages.current()));
    strip.layout(true, true);
  }

  private void addTile() {
    var tile = new PageTile(row);
    tiles.add(tile);
    tile.button.addListener(SWT.Selection, event -> turnTo(tile.page()));
    tile.number.addListener(
        SWT.MouseDown,
        event -> {
          tile.button.setFocus();
          turnTo(tile.page());
        });
    scrollWithWheel(tile.button);
    scrollWithWheel(tile.number);
    tile.button.addListener(SWT.KeyDown, event -> keyPressed(event, tile.page()));
    // The arrow keys move through the pages, and not only through the buttons.
    tile.button.addListener(
        SWT.Traverse,
        event -> {
          if (event.keyCode == SWT.ARROW_LEFT || event.keyCode == SWT.ARROW_RIGHT) {
            event.doit = false;
          } else if (event.detail == SWT.TRAVERSE_RETURN) {
            event.doit = false;
            event.detail = SWT.TRAVERSE_NONE;
            turnTo(tile.page());
          }
        });
  }

  private void turnTo(int page) {
    String chosen = track;
    room.command(handle -> handle.turnTo(chosen, page));
    // The click has toggled the button, but the mark moves only once the page is shown.
    fillTiles();
  }

  private void keyPressed(Event event, int page) {
    int target =
        switch (event.keyCode) {
          case SWT.ARROW_LEFT -> Math.max(1, page - 1);
          case SWT.ARROW_RIGHT -> Math.min(range.count(), page + 1);
          case SWT.HOME -> 1;
          case SWT.END -> range.count();
          default -> 0;
        };
    if (target > 0) {
      event.doit = false;
      range = range.revealing(target);
      scroll(range);
      tiles.get(target - range.first()).button.setFocus();
    }
  }

  private void scrollWithWheel(Control control) {
    control.addListener(SWT.MouseVerticalWheel, this::wheelTurned);
    control.addListener(SWT.MouseHorizontalWheel, this::wheelTurned);
  }

  private void wheelTurned(Event event) {
    event.doit = false;
    scroll(range.startingAt(range.first() - Integer.signum(event.count)));
  }

  private void scroll(PageRange next) {
    // The focus stays with its page, so that the space bar does not turn to another.
    int focused =
        tiles.stream()
            .filter(tile -> tile.button.isFocusControl())
            .mapToInt(PageTile::page)
            .findAny()
            .orElse(0);
    range = next;
    slider.setValues(range.first(), 1, range.count() + 1, range.length(), 1, range.length());
    fillTiles();
    thumbnails.want(range.pages());
    tiles.stream().filter(tile -> tile.page() == focused).forEach(tile -> tile.button.setFocus());
  }

  private void fillTiles() {
    for (int i = 0; i < tiles.size(); i++) {
      int page = range.first() + i;
      tiles.get(i).show(page, page == pages.current(), thumbnails.of(page));
    }
  }

  /** Asks for twice the tile's size, for HiDPI screens. */
  private CompletableFuture<Optional<Frame>> load(int page) {
    return room.handle()
        .map(handle -> handle.thumbnail(track, page, 2 * PageTile.WIDTH, 2 * PageTile.HEIGHT))
        .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
  }
}
