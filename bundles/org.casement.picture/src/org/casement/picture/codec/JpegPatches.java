package org.casement.picture.codec;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.plugins.jpeg.JPEGQTable;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.w3c.dom.NodeList;

/**
 * Writes and reads rough patches. The rectangles of one are cut into JPEG's 8x8 blocks, which are
 * packed into a single image. Colour is not subsampled, so that no block bleeds into its chance
 * neighbours in that image. An instance is not thread-safe.
 */
public final class JpegPatches {
  public static final int MAX_PIXELS = 1 << 18;

  private static final int BLOCK = 8;
  private static final int BLOCKS_PER_ROW = 32;
  private static final int WIDTH = BLOCK * BLOCKS_PER_ROW;

  /** Thin rectangles leave most of their blocks unused, so this exceeds {@link #MAX_PIXELS}. */
  private static final int MAX_BLOCKS = 1 << 15;

  private static final String FORMAT = "javax_imageio_jpeg_image_1.0";
  private static final int BASELINE_FRAME = 0xffc0;

  /** ImageIO copies whole rows only in this order of bytes, and any other byte by byte. */
  private static final ImageTypeSpecifier RGB =
      ImageTypeSpecifier.createInterleaved(
          ColorSpace.getInstance(ColorSpace.CS_sRGB),
          new int[] {0, 1, 2},
          DataBuffer.TYPE_BYTE,
          false,
          false);

  private interface BlockRow {
    /** {@code pixel} is an index in the picture, and {@code at} the image's byte for it. */
    void visit(int pixel, int count, int at, boolean isPadding);
  }

  private final ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
  private final Map<Integer, IIOMetadata> metadataByStep = new HashMap<>();

  /** Returns how many pixels the rectangle takes in the image. */
  public static long paddedArea(Rect rect) {
    return (long) Math.floorDiv(-rect.width(), BLOCK)
        * Math.floorDiv(-rect.height(), BLOCK)
        * BLOCK
        * BLOCK;
  }

  /** {@code step} is the quantiser's step for coarse detail: higher is smaller and rougher. */
  public byte[] encode(Frame picture, List<Rect> rects, int step) {
    BufferedImage image = RGB.createBufferedImage(WIDTH, height(rects));
    byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int[] pixels = picture.pixels();
    forEachBlockRow(
        rects,
        picture.width(),
        (pixel, count, at, isPadding) -> {
          for (int x = 0, to = at; x < BLOCK; x++, to += 3) {
            int colour = pixels[pixel + (x < count ? x : count - 1)];
            bytes[to] = (byte) (colour >> 16);
            bytes[to + 1] = (byte) (colour >> 8);
            bytes[to + 2] = (byte) colour;
          }
        });
    var jpeg = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(jpeg)) {
      var settings = new JPEGImageWriteParam(null);
      settings.setOptimizeHuffmanTables(true);
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, metadata(step)), settings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ByteBuffer out = WireFormat.record(WireFormat.JPEG, 2 + rects.size() * 8 + jpeg.size());
    return WireFormat.putRects(out, rects).put(jpeg.toByteArray()).array();
  }

  static void decode(ByteBuffer in, List<Rect> rects, Frame picture)
      throws MalformedPictureException {
    int height = height(rects);
    WireFormat.require(
        height > 0 && height / BLOCK * BLOCKS_PER_ROW <= MAX_BLOCKS,
        "A patch's size is out of range.");
    requireBaseline(in.slice(), height);
    ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg").next();
    BufferedImage image = RGB.createBufferedImage(WIDTH, height);
    var jpeg = new ByteArrayInputStream(in.array(), in.position(), in.remaining());
    try (var stream = new MemoryCacheImageInputStream(jpeg)) {
      reader.setInput(stream, true, true);
      var settings = reader.getDefaultReadParam();
      settings.setDestination(image);
      reader.read(0, settings);
    } catch (IOException | RuntimeException e) {
      throw new MalformedPictureException("A JPEG image is damaged.");
    } finally {
      reader.dispose();
    }
    byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int[] pixels = picture.pixels();
    forEachBlockRow(
        rects,
        picture.width(),
        (pixel, count, at, isPadding) -> {
          for (int x = 0, from = at; x < count && !isPadding; x++, from += 3) {
            pixels[pixel + x] = PixelFilter.rgb(bytes[from], bytes[from + 1], bytes[from + 2]);
          }
        });
  }

  /** Checks the image's header, so that the decoder is never given a huge or unusual image. */
  private static void requireBaseline(ByteBuffer jpeg, int height)
      throws MalformedPictureException {
    int at = 2;
    while (at + 10 <= jpeg.limit() && isSkippable(jpeg.getChar(at))) {
      at += 2 + jpeg.getChar(at + 2);
    }
    WireFormat.require(
        at + 10 <= jpeg.limit()
            && jpeg.getChar(0) == 0xffd8
            && jpeg.getChar(at) == BASELINE_FRAME
            && jpeg.getChar(at + 5) == height
            && jpeg.getChar(at + 7) == WIDTH
            && jpeg.get(at + 9) == 3,
        "A JPEG image does not fit its rectangles.");
  }

  /** Only the JFIF header and tables may come before the frame header. */
  private static boolean isSkippable(int marker) {
    return marker == 0xffe0 || marker == 0xffdb || marker == 0xffc4;
  }

  private static int height(List<Rect> rects) {
    long rows = (rects.stream().mapToLong(JpegPatches::paddedArea).sum() + WIDTH - 1) / WIDTH;
    return (int) Math.min(1 << 20, (rows + BLOCK - 1) / BLOCK * BLOCK);
  }

  private static void forEachBlockRow(List<Rect> rects, int stride, BlockRow action) {
    int block = 0;
    for (Rect rect : rects) {
      for (int top = rect.y(); top < rect.bottom(); top += BLOCK) {
        for (int x = rect.x(); x < rect.right(); x += BLOCK, block++) {
          int count = Math.min(BLOCK, rect.right() - x);
          int at = (block / BLOCKS_PER_ROW * WIDTH + block % BLOCKS_PER_ROW) * BLOCK * 3;
          for (int y = top; y < top + BLOCK; y++, at += WIDTH * 3) {
            boolean isPadding = y >= rect.bottom();
            action.visit((isPadding ? rect.bottom() - 1 : y) * stride + x, count, at, isPadding);
          }
        }
      }
    }
  }

  private IIOMetadata metadata(int step) throws IOException {
    IIOMetadata metadata = metadataByStep.get(step);
    if (metadata == null) {
      metadata = writer.getDefaultImageMetadata(RGB, null);
      var tree = (IIOMetadataNode) metadata.getAsTree(FORMAT);
      var brightness = (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
      brightness.setAttribute("HsamplingFactor", "1");
      brightness.setAttribute("VsamplingFactor", "1");
      NodeList tables = tree.getElementsByTagName("dqtable");
      for (int i = 0; i < tables.getLength(); i++) {
        ((IIOMetadataNode) tables.item(i)).setUserObject(table(step, i == 0 ? 0.12 : 0.3));
      }
      metadata.setFromTree(FORMAT, tree);
      metadataByStep.put(step, metadata);
    }
    return metadata;
  }

  /** Flatter than JPEG's usual tables, which blur the sharp edges that screens are full of. */
  private static JPEGQTable table(int step, double slope) {
    int[] steps = new int[BLOCK * BLOCK];
    Arrays.setAll(steps, i -> (int) Math.min(255, step * (1 + slope * ((i >> 3) + (i & 7)))));
    steps[0] = Math.min(step, 4 + step / 2);
    return new JPEGQTable(steps);
  }
}
