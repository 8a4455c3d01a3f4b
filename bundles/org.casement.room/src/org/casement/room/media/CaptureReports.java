package org.casement.room.media;

import java.util.List;
import java.util.Optional;
import org.casement.capture.CaptureListener;
import org.casement.capture.Cursor;
import org.casement.capture.Pages;
import org.casement.picture.CapturePump;
import org.jspecify.annotations.Nullable;

/**
 * Listens to one capture. Changes of the picture go to its pump. Its pages and omissions are kept
 * here, so that the room's thread can read them without calling a plug-in.
 */
public final class CaptureReports implements CaptureListener {
  final CapturePump pump = new CapturePump();

  private volatile Optional<Pages> pages = Optional.empty();
  private volatile List<String> omissions = List.of();
  private volatile Runnable onReport = () -> {};

  @Override
  public void changed() {
    pump.changed();
  }

  @Override
  public void cursorChanged(@Nullable Cursor cursor) {
    pump.cursorChanged(cursor);
  }

  @Override
  public void pagesChanged(Pages latest) {
    pages = Optional.of(latest);
    onReport.run();
  }

  @Override
  public void omissionsChanged(List<String> sentences) {
    omissions = List.copyOf(sentences);
    onReport.run();
  }

  void onReport(Runnable task) {
    onReport = task;
  }

  Optional<Pages> pages() {
    return pages;
  }

  List<String> omissions() {
    return omissions;
  }
}
