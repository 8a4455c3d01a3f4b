package org.casement.capture.slides;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;

/** The images in a folder, in the order of their names. */
final class ImageFolder implements Deck {
  static final String FORMATS = "PNG, JPEG, WebP, GIF, BMP or TIFF";

  private static final Pattern IMAGE = Pattern.compile("(?is).*\\.(png|jpe?g|webp|gif|bmp|tiff?)");

  /** Files that the user does not see in a file manager, and so does not miss. */
  private static final Pattern HIDDEN =
      Pattern.compile("(?is)\\..*|~\\$.*|thumbs\\.db|desktop\\.ini|icon\r");

  private final Path folder;
  private final List<String> images = new ArrayList<>();
  private final List<String> stamps = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  private ImageFolder(Path folder) throws CaptureException {
    this.folder = folder;
    String[] names = folder.toFile().list();
    if (names == null) {
      throw new CaptureException(folder + " is gone or cannot be read.");
    }
    Arrays.sort(names, NaturalOrder.OF_NAMES);
    for (String name : names) {
      if (HIDDEN.matcher(name).matches()) {
        continue;
      }
      // Unlike a Path, a File accepts a name that the system's encoding cannot represent.
      var file = new File(folder.toFile(), name);
      if (IMAGE.matcher(name).matches() && file.isFile()) {
        images.add(name);
        stamps.add(Stamp.of(file.toPath()));
      } else {
        leftOut.add(file.isDirectory() ? name + File.separator : name);
      }
    }
  }

  static ImageFolder open(Path folder) throws CaptureException {
    var deck = new ImageFolder(folder);
    if (deck.size() == 0) {
      String advice =
          deck.leftOut.stream()
              .filter(name -> name.matches("(?i).*\\.pdf"))
              .findFirst()
              .map(name -> "to show a PDF, name the file, as in slides:" + folder.resolve(name))
              .orElse("export the slides as images or as a PDF");
      throw new CaptureException("%s holds no %s image; %s.".formatted(folder, FORMATS, advice));
    }
    return deck;
  }

  @Override
  public String title() {
    return folder.toFile().getName();
  }

  @Override
  public int size() {
    return images.size();
  }

  @Override
  public String name(int index) {
    return images.get(index);
  }

  @Override
  public int find(String name) {
    return Collections.binarySearch(images, name, NaturalOrder.OF_NAMES);
  }

  @Override
  public String version(int index) {
    return stamps.get(index);
  }

  @Override
  public Slide draw(int index, Screens screens) throws IOException {
    return new Slide(Images.read(folder.resolve(name(index))), false, List.of());
  }

  @Override
  public Frame thumbnail(int index, Size limit) throws IOException {
    return Images.thumbnail(folder.resolve(name(index)), limit);
  }

  @Override
  public List<String> leftOut() {
    return leftOut;
  }

  @Override
  public Deck reread() throws CaptureException {
    var now = new ImageFolder(folder);
    boolean same = now.images.equals(images) && now.stamps.equals(stamps);
    return same && now.leftOut.equals(leftOut) ? this : now;
  }
}
