package org.casement.room.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.Mask;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.jspecify.annotations.Nullable;

/** Blacks out the masked parts of a source's frames, so that no later stage has those pixels. */
final class MaskedCapture implements Capture {
  private final Capture source;
  private final List<Mask> masks;
  private final CaptureListener listener;
  private final Consumer<MaskedCapture> onClose;
  private final Map<Mask, Mask.Cover> covers = new HashMap<>();
  private final Set<Mask> hiding = new HashSet<>();
  private List<Rect> lastHidden = List.of();
  private @Nullable Frame copy;

  /** {@code masks} is the live list of installed masks. */
  MaskedCapture(
      Capture source, List<Mask> masks, CaptureListener listener, Consumer<MaskedCapture> onClose) {
    this.source = source;
    this.masks = masks;
    this.listener = listener;
    this.onClose = onClose;
  }

  void masksChanged() {
    listener.changed();
  }

  @Override
  public SourceInfo info() {
    return source.info();
  }

  @Override
  public Optional<Place> place() {
    return source.place();
  }

  @Override
  public Optional<String> handle() {
    return source.handle();
  }

  @Override
  public Optional<String> whyNoPicture() {
    return source.whyNoPicture();
  }

  @Override
  public List<SourceAction> actions() {
    return source.actions();
  }

  @Override
  public void perform(String actionId) throws CaptureException {
    source.perform(actionId);
  }

  @Override
  public void turnTo(int page) throws CaptureException {
    source.turnTo(page);
  }

  /** Not masked, because it is never sent. */
  @Override
  public Optional<Frame> thumbnail(int page, int maxWidth, int maxHeight) {
    return source.thumbnail(page, maxWidth, maxHeight);
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    updateMasks();
    Frame frame = source.grab().orElse(null);
    if (frame == null) {
      copy = null;
      return Optional.empty();
    }
    List<Rect> hidden = new ArrayList<>();
    hiding.clear();
    for (var each : covers.entrySet()) {
      for (Rect rect : each.getValue().hiddenIn(frame, source.place())) {
        if (rect.intersects(frame.bounds())) {
          hidden.add(rect.intersection(frame.bounds()));
          hiding.add(each.getKey());
        }
      }
    }
    return Optional.of(blackOut(frame, hidden));
  }

  @Override
  public void close() {
    onClose.accept(this);
    source.close();
    covers.values().forEach(Mask.Cover::close);
    covers.clear();
  }

  /**
   * Opens and closes covers as masks are installed and removed. Throws if a mask refuses this
   * source, or if one was removed while it was hiding something.
   */
  void updateMasks() throws CaptureException {
    List<Mask> installed = List.copyOf(masks);
    if (!installed.containsAll(hiding)) {
      throw new CaptureException(
          "A plug-in that was hiding a part of the picture has stopped, so the picture has too; pick the source again.");
    }
    List.copyOf(covers.keySet()).stream()
        .filter(mask -> !installed.contains(mask))
        .map(covers::remove)
        .forEach(Mask.Cover::close);
    for (Mask mask : installed) {
      if (!covers.containsKey(mask)) {
        covers.put(mask, mask.open(source.info(), source.place(), listener::changed));
      }
    }
  }

  /** Paints on a copy, because the source may rely on its pixels staying unchanged. */
  private Frame blackOut(Frame frame, List<Rect> hidden) {
    List<Rect> damage = new ArrayList<>(frame.damage());
    if (!hidden.equals(lastHidden)) {
      damage.addAll(lastHidden);
      damage.addAll(hidden);
      lastHidden = hidden;
    }
    Frame masked = hidden.isEmpty() ? null : updatedCopy(frame, damage);
    copy = masked;
    int[] pixels = (masked == null ? frame : masked).pixels();
    for (Rect rect : hidden) {
      for (int y = rect.y(); y < rect.bottom(); y++) {
        Arrays.fill(pixels, y * frame.width() + rect.x(), y * frame.width() + rect.right(), 0);
      }
    }
    return new Frame(frame.width(), frame.height(), pixels, damage);
  }

  private Frame updatedCopy(Frame frame, List<Rect> damage) {
    if (copy == null || !copy.bounds().equals(frame.bounds())) {
      return new Frame(frame.width(), frame.height(), frame.pixels().clone());
    }
    for (Rect each : damage) {
      Rect rect = each.intersection(frame.bounds());
      for (int y = rect.y(); y < rect.bottom(); y++) {
        int start = y * frame.width() + rect.x();
        System.arraycopy(frame.pixels(), start, copy.pixels(), start, rect.width());
      }
    }
    return copy;
  }
}
