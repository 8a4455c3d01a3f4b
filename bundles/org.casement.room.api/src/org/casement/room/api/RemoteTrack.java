package org.casement.room.api;

import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Sound;
import org.jspecify.annotations.Nullable;

/**
 * The receiving end of one subscription. A video track implements {@link Video}, and an audio track
 * {@link Audio}.
 */
public interface RemoteTrack {
  /**
   * Returns whether the host has suspended the track because this subscriber's downlink has too
   * little bandwidth.
   */
  boolean isSwitchedOff();

  /**
   * Returns whether media has stopped arriving and the track is reconnecting. The last picture
   * stays available.
   */
  boolean isInterrupted();

  /** Returns whether the track's route is {@link Route#TUNNEL}. */
  boolean isTunnelled();

  /** Overrides the publisher's priority for this subscriber. Null removes the override. */
  void setPriority(@Nullable Priority priority);

  /**
   * A remote picture, composed from lossless updates (the exact lane) and video (the video lane).
   */
  interface Video extends RemoteTrack {
    /**
     * Sets whether the picture is on display. An invisible track uses no bandwidth. A new track is
     * visible.
     */
    void setVisible(boolean visible);

    /**
     * Returns a counter that increases whenever {@link #picture} or {@link #cursor} changes. Poll
     * it to know when to repaint.
     */
    long version();

    /**
     * Returns a copy of the latest complete picture. It is empty before the first, and while the
     * source has none to show.
     */
    Optional<Frame> picture();

    /** Returns the publisher's mouse pointer, or empty while it is not over the picture. */
    Optional<Cursor> cursor();

    /** Returns whether every pixel is identical to the publisher's. */
    boolean isExact();
  }

  /** A remote audio track. Casement plays it, unless the user has turned playback off. */
  interface Audio extends RemoteTrack {
    /**
     * Adds a consumer of the decoded audio. It receives about 10 ms at a time, in the format that
     * {@link Sound} describes, and must not block.
     */
    void addSink(Consumer<short[]> sink);

    void removeSink(Consumer<short[]> sink);
  }
}
