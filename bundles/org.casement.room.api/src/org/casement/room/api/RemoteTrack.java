package org.casement.room.api;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Sound;
import org.jspecify.annotations.Nullable;

/** What one subscription delivers. It is a {@link Video} or an {@link Audio} if of that kind. */
public interface RemoteTrack {
  /** Whether it is held back because the downlink is too thin. */
  boolean isSwitchedOff();

  /** Whether it has stopped coming, and is being connected anew. The last picture stays. */
  boolean isInterrupted();

  /** Whether it takes {@link Route#TUNNEL}. */
  boolean isTunnelled();

  /** Overrides the publisher's priority for this subscriber; null ends that. */
  void setPriority(@Nullable Priority priority);

  /** A picture, put together from both lanes. */
  interface Video extends RemoteTrack {
    /** A track that is not visible costs no bandwidth. It is visible at first. */
    void setVisible(boolean visible);

    /** Grows whenever {@link #picture} or {@link #cursor} has something new. */
    long version();

    /** A copy of the latest whole picture, if there has been one and the source still gives one. */
    Optional<Frame> picture();

    Optional<Cursor> cursor();

    /** Whether every pixel of the picture is the publisher's. */
    boolean isExact();
  }

  /** Sound, which Casement also plays unless the user has turned that off. */
  interface Audio extends RemoteTrack {
    /** A sink gets about 10 ms at a time, as {@link Sound} describes, and must return at once. */
    void addSink(Consumer<short[]> sink);

    void removeSink(Consumer<short[]> sink);
  }
}
