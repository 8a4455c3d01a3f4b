package org.casement.picture;

import org.casement.capture.Cursor;
import org.casement.picture.change.Change;
import org.jspecify.annotations.Nullable;

/**
 * Sends the shared picture to one destination: a subscriber or a media server. Times are in
 * milliseconds.
 */
interface OutgoingStream {
  /** Limits the bitrate, in kbit/s. With 0, nothing is sent. */
  void allow(int kilobitsPerSecond);

  /** Returns the latest figures. Unlike the other methods, any thread may call this one. */
  Demand demand();

  /** Handles a message from the destination. */
  void received(byte[] message, long now);

  /** Records a change that has already been applied to the shared picture. */
  void changed(SharedPicture shared, Change change, long now);

  /** Sends what is due, and returns the time of the next call if nothing else happens. */
  long sendDue(SharedPicture shared, @Nullable Cursor cursor, Quality quality, long now);
}
