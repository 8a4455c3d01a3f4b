package org.casement.workbench.widgets;

import java.util.Arrays;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.PaletteData;

/** Turns captured pixels into SWT's image data. */
public final class Images {
  private static final PaletteData RGB = new PaletteData(0xff0000, 0xff00, 0xff);

  private Images() {}

  static ImageData of(Frame frame) {
    return of(frame.width(), frame.height(), frame.pixels());
  }

  static ImageData of(Cursor.Shape shape) {
    ImageData data = of(shape.width(), shape.height(), shape.argb());
    data.alphaData = new byte[shape.width() * shape.height()];
    for (int i = 0; i < data.alphaData.length; i++) {
      data.alphaData[i] = (byte) (shape.argb()[i] >>> 24);
    }
    return data;
  }

  /** Centres the frame in a transparent box, so that all thumbnails have the same size. */
  public static ImageData letterboxed(Frame frame, int width, int height) {
    var data = new ImageData(width, height, 24, RGB);
    data.alphaData = new byte[width * height];
    int left = (width - frame.width()) / 2;
    int top = (height - frame.height()) / 2;
    for (int y = 0; y < frame.height(); y++) {
      data.setPixels(left, top + y, frame.width(), frame.pixels(), y * frame.width());
      int start = (top + y) * width + left;
      Arrays.fill(data.alphaData, start, start + frame.width(), (byte) 0xff);
    }
    return data;
  }

  private static ImageData of(int width, int height, int[] pixels) {
    var data = new ImageData(width, height, 24, RGB);
    data.setPixels(0, 0, width * height, pixels, 0);
    return data;
  }
}
