package org.casement.workbench.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.casement.capture.Frame;

/**
 * Loads the thumbnails of the pages that are in view, and keeps the latest. It asks for one at a
 * time, so that scrolling past a page costs nothing. Use it on the UI thread.
 */
public final class Thumbnails {
  static final int MAX_KEPT = 100;

  private final Executor ui;
  private final Runnable onLoaded;

  /** In the order of use. A page that has no thumbnail is kept too, and not asked for again. */
  private final Map<Integer, Optional<Frame>> kept = new LinkedHashMap<>(16, 0.75f, true);

  private IntFunction<CompletableFuture<Optional<Frame>>> source =
      page -> CompletableFuture.completedFuture(Optional.empty());
  private List<Integer> wanted = List.of();
  private int generation;
  private boolean loading;

  public Thumbnails(Executor ui, Runnable onLoaded) {
    this.ui = ui;
    this.onLoaded = onLoaded;
  }

  /** Forgets all thumbnails, including one that is on its way. */
  public void reset(IntFunction<CompletableFuture<Optional<Frame>>> next) {
    source = next;
    kept.clear();
    wanted = List.of();
    generation++;
    loading = false;
  }

  /** Says which pages are in view now. */
  public void want(List<Integer> pages) {
    wanted = pages;
    loadNext();
  }

  public Optional<Frame> of(int page) {
    return kept.getOrDefault(page, Optional.empty());
  }

  private void loadNext() {
    if (!loading) {
      wanted.stream().filter(page -> !kept.containsKey(page)).findFirst().ifPresent(this::load);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failure leaves the page without a thumbnail.
  private void load(int page) {
    loading = true;
    int askedIn = generation;
    source
        .apply(page)
        .exceptionally(failure -> Optional.empty())
        .thenAcceptAsync(
            thumbnail -> {
              if (askedIn == generation) {
                keep(page, thumbnail);
              }
            },
            ui);
  }

  private void keep(int page, Optional<Frame> thumbnail) {
    loading = false;
    kept.put(page, thumbnail);
    if (kept.size() > MAX_KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
    onLoaded.run();
    loadNext();
  }
}
