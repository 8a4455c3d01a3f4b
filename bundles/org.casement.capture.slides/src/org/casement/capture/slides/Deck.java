package org.casement.capture.slides;

import java.io.IOException;
import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.Frame;

/**
 * The slides of a PDF or a folder, as they were at one moment. Indexes count from 0. One thread may
 * call {@link #thumbnail} while another calls the rest.
 */
interface Deck extends AutoCloseable {
  /** The name of the file or folder. */
  String title();

  int size();

  /** What the user calls a slide: {@code Page 3}, or its file's name. */
  String name(int index);

  /**
   * Finds a slide of an earlier version of this deck. If it is gone, the result says where it would
   * be, as that of {@link java.util.Collections#binarySearch} does.
   */
  int find(String name);

  /** A text that changes whenever the slide may have. */
  String version(int index);

  Slide draw(int index, Screens screens) throws IOException;

  Frame thumbnail(int index, Size limit) throws IOException;

  /** The names of the files that are no slides. */
  default List<String> leftOut() {
    return List.of();
  }

  /** Returns this deck if nothing has changed on disk, and otherwise a new one. */
  Deck reread() throws CaptureException;

  @Override
  default void close() {}
}
