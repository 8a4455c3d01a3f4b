package org.casement.platform.wayland.pipewire;

import com.sun.jna.Native;
import com.sun.jna.Platform;

/** Mapped directly, because comparing two frames takes a call for each row. */
final class Libc {
  static {
    Native.register(Libc.class, Platform.C_LIBRARY_NAME);
  }

  private Libc() {}

  static native int memcmp(long first, long second, long bytes);

  static native long memcpy(long to, long from, long bytes);

  static native long mmap(long address, long bytes, int protection, int flags, int fd, long offset);

  static native int munmap(long address, long bytes);

  static native int close(int fd);
}
