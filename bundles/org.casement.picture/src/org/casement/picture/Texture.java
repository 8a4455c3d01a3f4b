package org.casement.picture;

import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;

/** Tells photographs, which barely compress, from text and drawings, by a small sample. */
final class Texture {
  private static final int SAMPLES = 96;
  private static final int RUN = 16;
  private static final double BYTES_PER_PHOTO_PIXEL = 1.3;
  private static final double BYTES_PER_DRAWN_PIXEL = 0.07;

  private Texture() {}

  /** From 0 to 1. */
  static double photoShare(Frame picture, List<Rect> rects) {
    long step = Math.max(RUN, rects.stream().mapToLong(Rect::area).sum() / SAMPLES);
    int samples = 0;
    int photos = 0;
    long position = 0;
    for (Rect rect : rects) {
      int length = Math.min(RUN, rect.width());
      for (; position < rect.area(); position += step) {
        int x = rect.x() + samples++ * 389 % (rect.width() - length + 1);
        int y = rect.y() + (int) (position / rect.width());
        photos += isPhoto(picture.pixels(), y * picture.width() + x, length) ? 1 : 0;
      }
      position -= rect.area();
    }
    return samples == 0 ? 0 : (double) photos / samples;
  }

  /** Roughly what the region would take as patches. */
  static double estimateBytes(Frame picture, Region region) {
    double share = photoShare(picture, region.rects());
    return region.area() * (share * BYTES_PER_PHOTO_PIXEL + (1 - share) * BYTES_PER_DRAWN_PIXEL);
  }

  /** Text steps sharply and returns to its background. Photographs drift, and noise never rests. */
  private static boolean isPhoto(int[] pixels, int start, int length) {
    int soft = 0;
    int repeats = 0;
    for (int i = start + 1; i < start + length; i++) {
      if (pixels[i] == pixels[i - 1]) {
        repeats++;
      } else if (Math.abs((pixels[i] >> 8 & 0xff) - (pixels[i - 1] >> 8 & 0xff)) <= 16) {
        soft++;
      }
    }
    return length > 2
        && (soft * 2 >= length || (repeats == 0 && hasNoTwins(pixels, start, length)));
  }

  private static boolean hasNoTwins(int[] pixels, int start, int length) {
    for (int i = start; i < start + length; i++) {
      for (int j = start; j < i; j++) {
        if (pixels[i] == pixels[j]) {
          return false;
        }
      }
    }
    return true;
  }
}
