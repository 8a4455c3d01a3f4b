package org.casement.picture;

import org.casement.capture.Cursor;
import org.jspecify.annotations.Nullable;

/** What the stage serves. Times are in milliseconds. */
interface Recipient {
  /** In kbit/s. With 0, nothing is sent. */
  void allow(int kilobitsPerSecond);

  /** Any thread may ask. */
  Demand demand();

  void received(byte[] message, long now);

  void changed(Scene scene, Change change, long now);

  /** Sends what is due, and returns when to be called again if nothing else happens. */
  long pump(Scene scene, @Nullable Cursor cursor, Quality quality, long now);
}
