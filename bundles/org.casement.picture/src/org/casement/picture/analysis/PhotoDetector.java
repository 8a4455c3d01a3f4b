package org.casement.picture.analysis;

import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.change.Region;

/**
 * Distinguishes photographs, which barely compress, from text and drawings, using a small sample of
 * pixels.
 */
public final class PhotoDetector {
  private static final int SAMPLES = 96;
  private static final int RUN = 16;
  private static final double BYTES_PER_PHOTO_PIXEL = 1.3;
  private static final double BYTES_PER_DRAWN_PIXEL = 0.07;

  private PhotoDetector() {}

  /** Returns the fraction of the rectangles that looks like a photograph, from 0 to 1. */
  public static double photoShare(Frame picture, List<Rect> rects) {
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

  /** Returns roughly how many bytes the region would take as patches. */
  public static double estimateBytes(Frame picture, Region region) {
    double share = photoShare(picture, region.rects());
    return region.area() * (share * BYTES_PER_PHOTO_PIXEL + (1 - share) * BYTES_PER_DRAWN_PIXEL);
  }

  /**
   * Text has sharp edges and keeps returning to its background colour. A photograph changes
   * gradually, and noise repeats no colour.
   */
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
    return length > 2 && (soft * 2 >= length || (repeats == 0 && allDiffer(pixels, start, length)));
  }

  private static boolean allDiffer(int[] pixels, int start, int length) {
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
