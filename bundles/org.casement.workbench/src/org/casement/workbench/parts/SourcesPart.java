package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.casement.room.RoomException;
import org.casement.room.Sources;
import org.casement.workbench.Confidences;
import org.casement.workbench.PluginDesk;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** The screens, windows and cameras that can be shared, as thumbnails. */
public final class SourcesPart {
  private static final int REFRESH_MILLIS = 2_000;
  private static final int LISTINGS_PER_THUMBNAIL = 5;

  private final Sharing sharing;
  private final Sources sources;
  private final Label problem;
  private final Composite grid;
  private final Map<String, SourceTile> tiles = new LinkedHashMap<>();
  private final OtherSources others;
  private boolean refreshing;
  private boolean stale;
  private int listings;

  @Inject
  public SourcesPart(
      Composite frame,
      Sharing sharing,
      Sources sources,
      PluginDesk plugins,
      Confidences confidences) {
    Composite parent = Widgets.page(frame);
    this.sharing = sharing;
    this.sources = sources;
    GridLayoutFactory.fillDefaults().margins(8, 8).applyTo(parent);
    problem = Widgets.paragraph(parent, "");
    Widgets.show(problem, false);
    grid = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid.getParent());
    RowLayoutFactory.fillDefaults().wrap(true).justify(true).spacing(10).applyTo(grid);
    // Thumbnails show windows that are masked, or are not shared at all.
    confidences.guard(grid.getParent(), () -> true);
    others = new OtherSources(parent, sharing);
    Button share = Widgets.button(parent, "", sharing::share);
    GridDataFactory.fillDefaults().hint(SWT.DEFAULT, 38).applyTo(share);
    Button too = Widgets.button(parent, Texts.get("sources.shareToo"), sharing::shareToo);
    GridDataFactory.fillDefaults().applyTo(too);
    sharing.observe(
        share,
        () -> {
          boolean shares = sharing.state().filter(state -> !state.shared().isEmpty()).isPresent();
          share.setText(Texts.get(shares ? "sources.switch" : "sources.share"));
          too.setEnabled(sharing.canShare());
          Widgets.show(too, shares);
          parent.layout();
          share.setEnabled(sharing.canShare());
        });
    plugins.observe(
        grid,
        () -> {
          stale = refreshing;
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
    Set<String> current = allThumbnails ? Set.of() : Set.copyOf(tiles.keySet());
    var worker = new Thread(() -> fetch(current), "casement-thumbnails");
    worker.setDaemon(true);
    worker.start();
  }

  /** While the user works elsewhere during a share, the sources are left in peace. */
  private void poll() {
    if (grid.isDisposed()) {
      return;
    }
    boolean attended = grid.getDisplay().getActiveShell() != null;
    if (grid.isVisible() && (attended || sharing.state().isEmpty())) {
      refresh(attended && ++listings % LISTINGS_PER_THUMBNAIL == 0);
    }
    grid.getDisplay().timerExec(REFRESH_MILLIS, this::poll);
  }

  private void fetch(Set<String> current) {
    try {
      List<SourcePrompt> prompts = sources.prompts();
      onUiThread(() -> others.show(prompts));
      List<SourceInfo> found = sources.list();
      onUiThread(() -> show(found, ""));
      for (SourceInfo source : found) {
        if (!current.contains(Sharing.keyOf(source))) {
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
    if (stale) {
      stale = false;
      refresh(false);
    }
  }

  /** Tiles keep their places, so that none moves from under the pointer. */
  private void show(List<SourceInfo> found, String sentence) {
    Set<String> keys = found.stream().map(Sharing::keyOf).collect(Collectors.toSet());
    for (String key : List.copyOf(tiles.keySet())) {
      SourceTile gone = keys.contains(key) ? null : tiles.remove(key);
      if (gone != null) {
        gone.dispose();
      }
    }
    found.forEach(source -> tile(source).update(source));
    problem.setText(Widgets.literal(sentence));
    Widgets.show(problem, !sentence.isEmpty());
    problem.getParent().layout();
    Widgets.reflow(grid);
  }

  private SourceTile tile(SourceInfo source) {
    return tiles.computeIfAbsent(
        Sharing.keyOf(source), key -> new SourceTile(grid, source, sharing));
  }

  private void onUiThread(Runnable task) {
    sharing.onUiThread(
        () -> {
          if (!grid.isDisposed()) {
            task.run();
          }
        });
  }
}
