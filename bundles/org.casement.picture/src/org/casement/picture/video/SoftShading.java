package org.casement.picture.video;

import org.casement.capture.Frame;
import org.casement.capture.Rect;

/**
 * Recognises a camera's picture of a plain scene, such as a face before a wall. Denoising leaves it
 * with too little detail to pass for a photograph, yet its shades shift in every frame.
 */
public final class SoftShading {
  private static final int SAMPLES = 96;
  private static final int RUN = 32;

  /** Steps between neighbours, in levels of green. */
  private static final int MAX_SHADING_STEP = 8;

  private static final int MIN_EDGE_STEP = 48;

  private SoftShading() {}

  /** Text and drawings are flat or have edges, so they never qualify. */
  public static boolean dominates(Frame picture, Rect area) {
    int length = Math.min(RUN, area.width());
    int shaded = 0;
    int edged = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      // The stride is a prime, so that the samples do not line up with columns in the picture.
      int x = area.x() + sample * 211 % (area.width() - length + 1);
      int y = area.y() + sample * area.height() / SAMPLES;
      int step = largestStep(picture.pixels(), y * picture.width() + x, length);
      shaded += step > 0 && step <= MAX_SHADING_STEP ? 1 : 0;
      edged += step >= MIN_EDGE_STEP ? 1 : 0;
    }
    return shaded * 3 >= SAMPLES && shaded >= 4 * edged;
  }

  private static int largestStep(int[] pixels, int start, int length) {
    int largest = 0;
    for (int i = start + 1; i < start + length; i++) {
      largest = Math.max(largest, Math.abs((pixels[i] >> 8 & 0xff) - (pixels[i - 1] >> 8 & 0xff)));
    }
    return largest;
  }
}
