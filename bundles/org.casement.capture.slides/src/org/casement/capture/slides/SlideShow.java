package org.casement.capture.slides;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.SourceAction;
import org.casement.capture.SourceInfo;
import org.jspecify.annotations.Nullable;

/**
 * Shows a folder's images one at a time. The folder is listed again at each change of slide, so
 * slides can be added during the show.
 */
final class SlideShow implements Capture {
  private static final Pattern IMAGE = Pattern.compile("(?i)[^.].*\\.(png|jpe?g|gif|bmp|tiff?)");

  private final SourceInfo info;
  private final Path folder;
  private final CaptureListener listener;
  private final Set<String> unreadable = new HashSet<>();
  private String shown = "";
  private @Nullable Frame picture;

  SlideShow(String id, Path folder, CaptureListener listener) throws CaptureException {
    this.folder = folder;
    this.listener = listener;
    CaptureException failure =
        new CaptureException(
            folder + " holds no PNG, JPEG, GIF, BMP or TIFF image; export the slides as images.");
    for (String name : slides()) {
      try {
        show(name);
        break;
      } catch (CaptureException e) {
        failure =
            new CaptureException("No image in " + folder + " can be read; export them as PNG.", e);
      }
    }
    if (picture == null) {
      throw failure;
    }
    info =
        new SourceInfo(
            id, "Slides: " + folder.toFile().getName(), picture.width(), picture.height(), true);
  }

  @Override
  public SourceInfo info() {
    return info;
  }

  @Override
  public Optional<Frame> grab() {
    return Optional.ofNullable(picture);
  }

  @Override
  public List<SourceAction> actions() {
    return List.of(new SourceAction("previous", "Previous"), new SourceAction("next", "Next"));
  }

  /** Shows the next or previous slide. At either end of the show, the current slide stays. */
  @Override
  public void perform(String actionId) throws CaptureException {
    String name = actionId.equals("next") ? slides().higher(shown) : slides().lower(shown);
    if (name != null) {
      show(name);
      listener.changed();
    }
  }

  @Override
  public void close() {
    picture = null;
  }

  private void show(String name) throws CaptureException {
    try {
      picture = Images.read(folder.resolve(name));
      shown = name;
    } catch (IOException | RuntimeException e) {
      unreadable.add(nameAndTimestamp(name));
      throw new CaptureException(
          name + " cannot be read (" + e.getMessage() + "); turn again to pass over it.", e);
    }
  }

  private NavigableSet<String> slides() throws CaptureException {
    String[] names = folder.toFile().list();
    if (names == null) {
      throw new CaptureException(folder + " is gone or cannot be read.");
    }
    return Arrays.stream(names)
        .filter(
            name ->
                IMAGE.matcher(name).matches()
                    && Files.isRegularFile(folder.resolve(name))
                    && !unreadable.contains(nameAndTimestamp(name)))
        .collect(Collectors.toCollection(() -> new TreeSet<>(NaturalOrder.OF_NAMES)));
  }

  private String nameAndTimestamp(String name) {
    return name + " " + folder.resolve(name).toFile().lastModified();
  }
}
