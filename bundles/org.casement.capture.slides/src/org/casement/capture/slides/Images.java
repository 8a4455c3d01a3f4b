package org.casement.capture.slides;

import com.drew.imaging.jpeg.JpegProcessingException;
import com.drew.imaging.jpeg.JpegSegmentData;
import com.drew.imaging.jpeg.JpegSegmentReader;
import com.drew.imaging.jpeg.JpegSegmentType;
import com.drew.metadata.Metadata;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifReader;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import org.casement.capture.Frame;

/** Reads an image as a viewer would show it: upright, and on white where it is transparent. */
final class Images {
  /** A larger image is subsampled while it is read, so that no file can use up the memory. */
  private static final int MAX_SIDE = 4096;

  private Images() {}

  static Frame read(Path file) throws IOException {
    BufferedImage stored = decode(file);
    int orientation = orientation(file);
    int width = orientation > 4 ? stored.getHeight() : stored.getWidth();
    int height = orientation > 4 ? stored.getWidth() : stored.getHeight();
    var upright = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) upright.getRaster().getDataBuffer()).getData();
    Arrays.fill(pixels, 0xffffff);
    Graphics2D graphics = upright.createGraphics();
    graphics.drawImage(stored, transformFor(orientation, width, height), null);
    graphics.dispose();
    return new Frame(width, height, pixels);
  }

  private static BufferedImage decode(Path file) throws IOException {
    try (var in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("its format is not known");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, true, true);
        int step = (Math.max(reader.getWidth(0), reader.getHeight(0)) - 1) / MAX_SIDE + 1;
        ImageReadParam subsampling = reader.getDefaultReadParam();
        subsampling.setSourceSubsampling(step, step, 0, 0);
        return reader.read(0, subsampling);
      } finally {
        reader.dispose();
      }
    }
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
