package org.casement.capture.slides;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.Pages;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.jspecify.annotations.Nullable;

/**
 * Shows a deck's slides one at a time. The deck is read again at each change of slide, so it can be
 * edited during the show.
 */
final class SlideShow implements Capture {
  /** Shared by all shows, so that a file that is opened again gets new thumbnails. */
  private static final AtomicInteger REVISIONS = new AtomicInteger();

  private final SourceInfo info;
  private final CaptureListener listener;
  private final GuestScreens screens;
  private final Omissions omissions = new Omissions();
  private volatile Deck deck;
  private int revision = REVISIONS.incrementAndGet();
  private Optional<String> whyOutdated = Optional.empty();
  private Shown shown;

  /** The slide on show, which may be gone from the deck or have changed there. */
  private record Shown(String name, String version, Slide slide) {}

  /** Takes over the deck, and closes it if it has nothing to show. */
  SlideShow(String id, Deck deck, GuestScreens screens, CaptureListener listener)
      throws CaptureException {
    this.deck = deck;
    this.screens = screens;
    this.listener = listener;
    shown = firstReadable();
    Frame picture = shown.slide.picture();
    info = new SourceInfo(id, "Slides: " + deck.title(), picture.width(), picture.height(), true);
    screens.watch(listener);
    report();
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Frame> grab() {
    int index = deck.find(shown.name);
    if (shown.slide.isTooSmallFor(screens.current()) && isShown(index)) {
      try {
        shown = draw(index);
      } catch (CaptureException e) {
        // The smaller picture is better than none, and another try would fail too.
        var kept = new Slide(shown.slide.picture(), false, shown.slide.omissions());
        shown = new Shown(shown.name, shown.version, kept);
      }
    }
    return Optional.of(shown.slide.picture());
  }

  @Override
  public List<SourceAction> actions() {
    return List.of(new SourceAction("previous", "Previous"), new SourceAction("next", "Next"));
  }

  /** Shows the next or previous slide. At either end of the show, the current slide stays. */
  @Override
  public void perform(String actionId) throws CaptureException {
    reread();
    int step = actionId.equals("next") ? 1 : -1;
    int current = deck.find(shown.name);
    int gap = -current - 1;
    int index = current >= 0 ? current + step : step > 0 ? gap : gap - 1;
    while (exists(index) && omissions.hasFailed(deck, index)) {
      index += step;
    }
    try {
      if (exists(index)) {
        show(index, "turn again to pass over it");
      } else if (current >= 0 && !omissions.hasFailed(deck, current)) {
        show(current, "turn to another");
      }
    } finally {
      report();
    }
  }

  @Override
  public void turnTo(int page) throws CaptureException {
    reread();
    try {
      if (!exists(page - 1)) {
        throw new CaptureException(
            "There is no page %s; %s has %s.".formatted(page, deck.title(), deck.size()));
      }
      show(page - 1, "turn to another");
    } finally {
      report();
    }
  }

  /** A deck that is replaced meanwhile fails here, and its new revision brings another request. */
  @Override
  public Optional<Frame> thumbnail(int page, int maxWidth, int maxHeight) {
    Deck now = deck;
    try {
      return Optional.of(decode(() -> now.thumbnail(page - 1, new Size(maxWidth, maxHeight))));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    screens.unwatch(listener);
    deck.close();
  }

  private Shown firstReadable() throws CaptureException {
    @Nullable CaptureException first = null;
    for (int index = 0; index < deck.size(); index++) {
      try {
        return draw(index);
      } catch (CaptureException e) {
        omissions.failed(deck, index);
        first = first == null ? e : first;
      }
    }
    deck.close();
    throw new CaptureException(
        "Nothing in %s can be shown, so export it again%s."
            .formatted(deck.title(), first == null ? "" : ": " + first.getMessage()));
  }

  private boolean exists(int index) {
    return index >= 0 && index < deck.size();
  }

  private boolean isShown(int index) {
    return index >= 0
        && deck.name(index).equals(shown.name)
        && deck.version(index).equals(shown.version);
  }

  private void show(int index, String advice) throws CaptureException {
    if (isShown(index)) {
      return;
    }
    try {
      shown = draw(index);
    } catch (CaptureException e) {
      omissions.failed(deck, index);
      throw new CaptureException(e.getMessage() + "; " + advice + ".", e);
    }
    omissions.succeeded(deck, index);
    listener.changed();
  }

  private Shown draw(int index) throws CaptureException {
    try {
      Slide slide = decode(() -> deck.draw(index, screens.current()));
      return new Shown(deck.name(index), deck.version(index), slide);
    } catch (IOException e) {
      throw new CaptureException(deck.name(index) + " cannot be read (" + e.getMessage() + ")", e);
    }
  }

  /** Decoders throw all sorts of things at a damaged file, and none may end the show. */
  private static <T> T decode(Callable<T> work) throws IOException {
    try {
      return work.call();
    } catch (Exception | OutOfMemoryError | StackOverflowError | LinkageError e) {
      throw new IOException(Failures.reason(e), e);
    }
  }

  private void reread() {
    Deck before = deck;
    try {
      deck = before.reread();
      if (whyOutdated.isPresent()) {
        // Slides that failed while their folder was away may be fine.
        omissions.forgetFailures();
      }
      whyOutdated = Optional.empty();
    } catch (CaptureException e) {
      whyOutdated = Optional.of("The slides stay as they were, because " + e.getMessage());
    }
    if (!deck.equals(before)) {
      revision = REVISIONS.incrementAndGet();
      before.close();
    }
  }

  private void report() {
    List<String> sentences = new ArrayList<>(omissions.sentences(deck));
    whyOutdated.ifPresent(sentences::add);
    sentences.addAll(shown.slide.omissions());
    listener.omissionsChanged(sentences);
    listener.pagesChanged(new Pages(deck.size(), Math.max(0, deck.find(shown.name) + 1), revision));
  }
}
