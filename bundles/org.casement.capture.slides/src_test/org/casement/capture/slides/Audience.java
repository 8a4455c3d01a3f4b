package org.casement.capture.slides;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.Frame;
import org.casement.capture.Pages;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Opens slides through the provider, as a room does, and keeps what the capture reports. */
final class Audience implements CaptureListener, AfterEachCallback {
  final SlidesProvider provider = new SlidesProvider(Path.of("target").toFile());
  Capture show;
  Pages pages;
  List<String> omissions;
  int changes;

  private final List<Capture> opened = new ArrayList<>();

  Capture open(Path path) throws CaptureException {
    show = provider.open("slides:" + path, this);
    opened.add(show);
    return show;
  }

  Frame picture() throws CaptureException {
    return show.grab().orElseThrow();
  }

  /** The colour in the middle of the picture. */
  int colour() throws CaptureException {
    return middleOf(picture());
  }

  static int middleOf(Frame frame) {
    return pixel(frame, frame.width() / 2, frame.height() / 2);
  }

  static int pixel(Frame frame, int x, int y) {
    return frame.pixels()[y * frame.width() + x] & 0xffffff;
  }

  static String sizeOf(Frame frame) {
    return frame.width() + "x" + frame.height();
  }

  @Override
  public void changed() {
    changes++;
  }

  @Override
  public void pagesChanged(Pages latest) {
    pages = latest;
  }

  @Override
  public void omissionsChanged(List<String> sentences) {
    omissions = sentences;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    opened.forEach(Capture::close);
    provider.deactivate();
  }
}
