package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.casement.concurrent.Threads;
import org.casement.room.model.RoomException;
import org.casement.room.source.Sources;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.SourceSelection;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** The Sources view: thumbnails of the screens, windows and cameras that can be shared. */
public final class SourcesPart {
  private static final int REFRESH_MILLIS = 2_000;
  private static final int LISTINGS_PER_THUMBNAIL = 5;

  private final CurrentRoom room;
  private final SourceSelection selection;
  private final UiThread ui;
  private final Observers observers;
  private final Sources sources;
  private final Label problem;
  private final Composite grid;
  private final Map<String, SourceTile> tiles = new LinkedHashMap<>();
  private final OtherSources others;
  private boolean refreshing;
  private boolean refreshAgain;
  private int listings;

  @Inject
  public SourcesPart(
      Composite frame,
      CurrentRoom room,
      SourceSelection selection,
      UiThread ui,
      Observers observers,
      Sources sources,
      InstalledPlugins plugins,
      EPartService parts,
      SecretControls secrets) {
    Composite parent = Widgets.page(frame);
    this.room = room;
    this.selection = selection;
    this.ui = ui;
    this.observers = observers;
    this.sources = sources;
    GridLayoutFactory.fillDefaults().margins(8, 8).applyTo(parent);
    problem = Widgets.paragraph(parent, "");
    Widgets.setShown(problem, false);
    grid = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid.getParent());
    RowLayoutFactory.fillDefaults().wrap(true).justify(true).spacing(6).applyTo(grid);
    // Guests must not see the thumbnails, which include masked and unshared windows.
    secrets.add(grid.getParent(), () -> true);
    others =
        new OtherSources(
            parent,
            selection,
            () -> parts.showPart("org.casement.view.plugins", EPartService.PartState.ACTIVATE));
    WholeProgramBox.addTo(parent, selection, observers);
    Button share = Widgets.button(parent, "", selection::shareSelected);
    GridDataFactory.fillDefaults().hint(SWT.DEFAULT, 38).applyTo(share);
    Button shareToo =
        Widgets.button(parent, Texts.get("sources.shareToo"), selection::shareSelectedToo);
    GridDataFactory.fillDefaults().applyTo(shareToo);
    observers.add(
        share,
        () -> {
          boolean shares = room.state().filter(state -> !state.shared().isEmpty()).isPresent();
          share.setText(Texts.get(shares ? "sources.switch" : "sources.share"));
          share.setEnabled(selection.canShare());
          Widgets.setPrimary(share, selection.canShare());
          Widgets.setShown(shareToo, shares);
          // They keep their space, so that nothing above them moves from under the pointer.
          share.setVisible(!shares || selection.canShare());
          shareToo.setVisible(shares && selection.canShare());
          parent.layout();
        });
    plugins.observe(
        grid,
        () -> {
          refreshAgain = refreshing;
          refresh(false);
        });
    grid.getDisplay().timerExec(REFRESH_MILLIS, this::poll);
  }

  @Focus
  void focus() {
    grid.setFocus();
  }

  /** Lists the sources again. New ones always get a thumbnail. */
  public void refresh(boolean allThumbnails) {
    if (refreshing) {
      return;
    }
    refreshing = true;
    Set<String> keysWithThumbnail = allThumbnails ? Set.of() : Set.copyOf(tiles.keySet());
    Threads.start("casement-thumbnails", () -> fetch(keysWithThumbnail));
  }

  /**
   * Refreshes the list regularly, except while the user is in a room and works in another program.
   */
  private void poll() {
    if (grid.isDisposed()) {
      return;
    }
    boolean hasFocus = grid.getDisplay().getActiveShell() != null;
    if (grid.isVisible() && (hasFocus || room.state().isEmpty())) {
      refresh(hasFocus && ++listings % LISTINGS_PER_THUMBNAIL == 0);
    }
    grid.getDisplay().timerExec(REFRESH_MILLIS, this::poll);
  }

  private void fetch(Set<String> keysWithThumbnail) {
    try {
      List<SourcePrompt> prompts = sources.prompts();
      onUiThread(() -> others.show(prompts));
      List<SourceInfo> found = sources.list();
      onUiThread(() -> show(found, ""));
      for (SourceInfo source : found) {
        if (!keysWithThumbnail.contains(SourceSelection.keyOf(source))) {
          sources
              .thumbnail(source.stableId(), SourceTile.WIDTH * 2, SourceTile.HEIGHT * 2)
              .ifPresent(frame -> onUiThread(() -> tile(source).setThumbnail(frame)));
        }
      }
    } catch (RoomException e) {
      onUiThread(() -> show(List.of(), e.sentence()));
    } finally {
      onUiThread(this::refreshed);
    }
  }

  private void refreshed() {
    refreshing = false;
    if (refreshAgain) {
      refreshAgain = false;
      refresh(false);
    }
  }

  /** Tiles keep their places, so that none moves from under the pointer. */
  private void show(List<SourceInfo> found, String error) {
    Set<String> keys = found.stream().map(SourceSelection::keyOf).collect(Collectors.toSet());
    for (String key : List.copyOf(tiles.keySet())) {
      SourceTile gone = keys.contains(key) ? null : tiles.remove(key);
      if (gone != null) {
        gone.dispose();
      }
    }
    found.forEach(source -> tile(source).update(source));
    problem.setText(Widgets.escape(error));
    Widgets.setShown(problem, !error.isEmpty());
    problem.getParent().layout();
    Widgets.reflow(grid);
  }

  private SourceTile tile(SourceInfo source) {
    return tiles.computeIfAbsent(
        SourceSelection.keyOf(source), key -> new SourceTile(grid, source, selection, observers));
  }

  private void onUiThread(Runnable task) {
    ui.execute(
        () -> {
          if (!grid.isDisposed()) {
            task.run();
          }
        });
  }
}
