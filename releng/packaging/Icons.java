import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.view.ViewBox;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.ImageIO;

/** Takes an SVG file and a folder. Writes SIZE.png for Windows, and casement.icns for macOS. */
public final class Icons {
  private static final int[] WINDOWS_SIZES = {16, 24, 32, 48, 64, 256};
  private static final Map<String, Integer> ICNS_SIZES =
      new TreeMap<>(Map.of("ic07", 128, "ic08", 256, "ic09", 512, "ic11", 32, "ic12", 64));
  private static final int ICNS_HEADER_BYTES = 8;

  public static void main(String[] arguments) throws IOException {
    SVGDocument icon = new SVGLoader().load(Path.of(arguments[0]).toUri().toURL());
    Path folder = Path.of(arguments[1]);
    for (int size : WINDOWS_SIZES) {
      Files.write(folder.resolve(size + ".png"), png(icon, size));
    }
    var images = new ByteArrayOutputStream();
    for (var entry : ICNS_SIZES.entrySet()) {
      images.write(icnsBlock(entry.getKey(), png(icon, entry.getValue())));
    }
    Files.write(folder.resolve("casement.icns"), icnsBlock("icns", images.toByteArray()));
  }

  private static byte[] png(SVGDocument icon, int size) throws IOException {
    var image = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    icon.render(null, graphics, new ViewBox(size, size));
    var bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return bytes.toByteArray();
  }

  private static byte[] icnsBlock(String type, byte[] content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    var block = new DataOutputStream(bytes);
    block.writeBytes(type);
    block.writeInt(ICNS_HEADER_BYTES + content.length);
    block.write(content);
    return bytes.toByteArray();
  }
}
