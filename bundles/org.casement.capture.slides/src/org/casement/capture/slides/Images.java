package org.casement.capture.slides;

import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.imaging.jpeg.JpegSegmentData;
import com.drew.imaging.jpeg.JpegSegmentReader;
import com.drew.imaging.jpeg.JpegSegmentType;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.casement.capture.Frame;

/** Reads an image as a viewer would show it: upright, and on white where it is transparent. */
final class Images {
  /** An image up to this size keeps every pixel. */
  private static final Size UNSCALED = new Size(4096, 4096);

  /** A larger image is decoded in parts, so that no file can use up the memory. */
  private static final int PIXELS_AT_ONCE = 64_000_000;

  private static final long MAX_PIXELS = 1_000_000_000;
  private static final int MAX_SIDE = 100_000;
  private static final int STRIP_ROWS = 64;
  private static final int THUMBNAIL_PIXELS = 1024 * 1024;

  private Images() {}

  static Frame read(Path file) throws IOException {
    return read(file, PIXELS_AT_ONCE);
  }

  static Frame read(Path file, int pixelsAtOnce) throws IOException {
    return upright(decode(file, Images::scaleToShow, pixelsAtOnce), orientation(file));
  }

  static Frame thumbnail(Path file, Size limit) throws IOException {
    int orientation = orientation(file);
    Size box = orientation > 4 ? limit.turned() : limit;
    return upright(
        decode(file, size -> box.scaleToFit(size.width(), size.height()), PIXELS_AT_ONCE),
        orientation);
  }

  /** Takes over the pixels of an image of {@link BufferedImage#TYPE_INT_RGB}. */
  static Frame frameOf(BufferedImage image) {
    return new Frame(image.getWidth(), image.getHeight(), pixelsOf(image));
  }

  private static int[] pixelsOf(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  /** An image that must be scaled anyway gets no more pixels than the largest screen has. */
  private static double scaleToShow(Size size) {
    double scale = UNSCALED.scaleToFit(size.width(), size.height());
    return scale >= 1 ? 1 : Math.min(scale, Math.sqrt(1.0 * Screens.LARGEST.area() / size.area()));
  }

  private static Frame decode(Path file, ToDoubleFunction<Size> scale, int pixelsAtOnce)
      throws IOException {
    try (var in = new FileImageInputStream(file.toFile())) {
      ImageReader reader = readerFor(in);
      // The WebP decoder reads a few bytes at a time, and holds the whole image in any case.
      boolean whole = reader.getOriginatingProvider() instanceof WebPImageReaderSpi;
      try {
        reader.setInput(
            whole ? new ByteArrayImageInputStream(Files.readAllBytes(file)) : in, false, true);
        var size = new Size(reader.getWidth(0), reader.getHeight(0));
        if (size.area() > MAX_PIXELS || Math.max(size.width(), size.height()) > MAX_SIDE) {
          throw new IOException(
              "%s × %s pixels are too many".formatted(size.width(), size.height()));
        }
        Size wanted = size.scaled(Math.min(1, scale.applyAsDouble(size)));
        var result = new AreaAverage(size, firstStep(size, wanted));
        int rows = whole ? size.height() : pixelsAtOnce / size.width();
        for (int top = 0; top < size.height(); top += rows) {
          ImageReadParam part = reader.getDefaultReadParam();
          if (rows < size.height()) {
            part.setSourceRegion(
                new Rectangle(0, top, size.width(), Math.min(rows, size.height() - top)));
          }
          addOnWhite(reader.read(0, part), result);
        }
        return averaged(result.result(), wanted);
      } finally {
        reader.dispose();
      }
    }
  }

  /**
   * A thumbnail is made in two steps. The first averages an even number of pixels, which turns
   * one-pixel lines into an even grey where any other number would leave bands.
   */
  private static Size firstStep(Size size, Size wanted) {
    int ratio = Math.min(size.width() / wanted.width(), size.height() / wanted.height());
    return ratio < 2 || wanted.area() > THUMBNAIL_PIXELS
        ? wanted
        : size.scaled(0.5 / Math.max(1, ratio / 4));
  }

  private static Frame averaged(Frame frame, Size wanted) {
    var size = new Size(frame.width(), frame.height());
    if (size.equals(wanted)) {
      return frame;
    }
    var result = new AreaAverage(size, wanted);
    for (int y = 0; y < size.height(); y++) {
      result.add(frame.pixels(), y * size.width());
    }
    return result.result();
  }

  /** The WebP reader is not registered with ImageIO, which would then hold on to this plug-in. */
  private static ImageReader readerFor(ImageInputStream in) throws IOException {
    Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
    if (readers.hasNext()) {
      return readers.next();
    }
    ImageReaderSpi webp = new WebPImageReaderSpi();
    if (in.length() < 16 || !webp.canDecodeInput(in)) {
      throw new IOException("its format is not known");
    }
    return webp.createReaderInstance();
  }

  private static void addOnWhite(BufferedImage image, AreaAverage result) {
    var strip = new BufferedImage(image.getWidth(), STRIP_ROWS, BufferedImage.TYPE_INT_RGB);
    int[] pixels = pixelsOf(strip);
    Graphics2D graphics = strip.createGraphics();
    for (int top = 0; top < image.getHeight(); top += STRIP_ROWS) {
      Arrays.fill(pixels, 0xffffff);
      graphics.drawImage(image, 0, -top, null);
      for (int y = 0; y < Math.min(STRIP_ROWS, image.getHeight() - top); y++) {
        result.add(pixels, y * image.getWidth());
      }
    }
    graphics.dispose();
  }

  private static Frame upright(Frame stored, int orientation) {
    if (orientation < 2) {
      return stored;
    }
    var image = new BufferedImage(stored.width(), stored.height(), BufferedImage.TYPE_INT_RGB);
    System.arraycopy(stored.pixels(), 0, pixelsOf(image), 0, stored.pixels().length);
    int width = orientation > 4 ? stored.height() : stored.width();
    int height = orientation > 4 ? stored.width() : stored.height();
    var upright = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = upright.createGraphics();
    graphics.drawImage(image, transformFor(orientation, width, height), null);
    graphics.dispose();
    return frameOf(upright);
  }

  /**
   * Returns the Exif orientation, from 1 to 8. Phones store a photo unrotated, and this number says
   * how to make it upright.
   */
  private static int orientation(Path file) {
    var metadata = new Metadata();
    try {
      JpegSegmentData segments =
          JpegSegmentReader.readSegments(file.toFile(), List.of(JpegSegmentType.APP1));
      new ExifReader()
          .readJpegSegments(
              segments.getSegments(JpegSegmentType.APP1), metadata, JpegSegmentType.APP1);
    } catch (JpegProcessingException | IOException e) {
      return 1;
    } catch (NoClassDefFoundError expected) {
      // XMP inside Exif needs a library that is not shipped; the orientation comes before it.
    }
    var exif = metadata.getFirstDirectoryOfType(ExifIFD0Directory.class);
    Integer number = exif == null ? null : exif.getInteger(ExifDirectoryBase.TAG_ORIENTATION);
    return number == null || number > 8 ? 1 : number;
  }

  private static AffineTransform transformFor(int orientation, double width, double height) {
    return switch (orientation) {
      case 2 -> new AffineTransform(-1, 0, 0, 1, width, 0);
      case 3 -> new AffineTransform(-1, 0, 0, -1, width, height);
      case 4 -> new AffineTransform(1, 0, 0, -1, 0, height);
      case 5 -> new AffineTransform(0, 1, 1, 0, 0, 0);
      case 6 -> new AffineTransform(0, 1, -1, 0, width, 0);
      case 7 -> new AffineTransform(0, -1, -1, 0, width, height);
      case 8 -> new AffineTransform(0, -1, 1, 0, 0, height);
      default -> new AffineTransform();
    };
  }
}
