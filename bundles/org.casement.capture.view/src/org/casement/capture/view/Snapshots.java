package org.casement.capture.view;

import java.util.Arrays;
import org.casement.capture.Frame;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;
import org.jspecify.annotations.Nullable;

/** Compares and converts the images that a view has drawn of itself. */
final class Snapshots {
  private Snapshots() {}

  /** The order of the colour channels differs between platforms, so the palette decides it. */
  static Frame toFrame(ImageData image) {
    int[] pixels = new int[image.width * image.height];
    image.getPixels(0, 0, pixels.length, pixels, 0);
    PaletteData masks = image.palette;
    Arrays.setAll(
        pixels,
        i ->
            channel(pixels[i], masks.redMask) << 16
                | channel(pixels[i], masks.greenMask) << 8
                | channel(pixels[i], masks.blueMask));
    return new Frame(image.width, image.height, pixels);
  }

  private static int channel(int pixel, int mask) {
    return (pixel & mask) >>> Integer.numberOfTrailingZeros(mask);
  }

  /** Null stands for a view that could not be drawn. */
  static boolean isSame(@Nullable ImageData a, @Nullable ImageData b) {
    if (a == null || b == null) {
      return a == b;
    }
    return a.width == b.width && Arrays.equals(a.data, b.data);
  }
}
