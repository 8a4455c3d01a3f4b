package org.casement.capture.desktop;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.capture.SourceInfo;

/**
 * Captures a region of the first screen by cropping, because WebRTC's capturers give only whole
 * screens, and do not say where each lies.
 */
final class CroppedCapture implements Capture {
  private static final Pattern REGION =
      Pattern.compile("region:(-?\\d{1,5}),(-?\\d{1,5}),([1-9]\\d{0,4}),([1-9]\\d{0,4})");

  private final SourceInfo info;
  private final Rect area;
  private final Capture screen;
  private int[] pixels = new int[0];

  CroppedCapture(String id, Rect area, Capture screen) {
    info =
        new SourceInfo(
            id, "Region", area.width(), area.height(), false, id + " " + screen.info().identity());
    this.area = area;
    this.screen = screen;
  }

  static Rect areaOf(String id) throws CaptureException {
    Matcher region = REGION.matcher(id);
    if (!region.matches()) {
      throw new CaptureException("There is no source \"" + id + "\"; write region:X,Y,W,H.");
    }
    IntUnaryOperator number = group -> Integer.parseInt(region.group(group));
    return new Rect(
        number.applyAsInt(1), number.applyAsInt(2), number.applyAsInt(3), number.applyAsInt(4));
  }

  /**
   * Refuses where a region's coordinates could mean another screen than the one that is cropped.
   */
  static void requireKnownOrigin(int screens, boolean firstIsAtOrigin) throws CaptureException {
    if (screens > 1 && !firstIsAtOrigin) {
      throw new CaptureException(
          "Portable capture cannot tell on which of the %s screens a region lies; share a whole screen or a window."
              .formatted(screens));
    }
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Frame> grab() throws CaptureException {
    Frame whole = screen.grab().orElse(null);
    if (whole == null) {
      return Optional.empty();
    }
    if (!whole.bounds().contains(area)) {
      throw new CaptureException(
          "The region must lie inside the first screen, which is %sx%s; share another screen as a whole."
              .formatted(whole.width(), whole.height()));
    }
    if (pixels.length == 0) {
      pixels = new int[area.width() * area.height()];
    }
    for (int y = 0; y < area.height(); y++) {
      System.arraycopy(
          whole.pixels(),
          (area.y() + y) * whole.width() + area.x(),
          pixels,
          y * area.width(),
          area.width());
    }
    return Optional.of(new Frame(area.width(), area.height(), pixels));
  }

  @Override
  public Optional<String> whyNoPicture() {
    return screen.whyNoPicture();
  }

  @Override
  public void close() {
    screen.close();
  }
}
