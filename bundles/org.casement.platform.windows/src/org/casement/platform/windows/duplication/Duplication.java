package org.casement.platform.windows.duplication;

import java.util.List;
import java.util.function.Consumer;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.ComException;
import org.casement.screens.FrameBuffer.Rows;

/** The pictures of one monitor, in its own upright coordinates. Calls must not overlap. */
public interface Duplication extends AutoCloseable {
  /** Starts to duplicate the monitor that has this area of the desktop. */
  interface Starter {
    Duplication start(Rect monitor) throws ComException;
  }

  /**
   * Takes the newest picture without waiting, and returns what has changed. There is no picture
   * until this has returned something.
   */
  List<Rect> acquire() throws ComException;

  /** Lends the picture that was last acquired. */
  void read(Consumer<Rows> reader) throws ComException;

  @Override
  void close();
}
