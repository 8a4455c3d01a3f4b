package org.casement.platform.wayland.portal;

import java.util.List;
import org.casement.platform.wayland.dbus.BusException;

/** The desktop's clipboard. Data goes through pipes, whose descriptors the caller must close. */
public interface Selection extends AutoCloseable {
  /** Called on GDBus's own thread, so it must not block or make calls. */
  interface Listener {
    /** There are no formats if the clipboard is empty. */
    void ownerChanged(List<String> formats, boolean isOurs);

    /** A program pastes what has been offered. */
    void requested(String format, int serial);
  }

  void listen(Listener listener);

  int read(String format) throws BusException;

  /** Takes the clipboard, or gives it up if there are no formats. */
  void offer(List<String> formats) throws BusException;

  int write(int serial) throws BusException;

  void written(int serial, boolean success) throws BusException;

  @Override
  void close();
}
