package org.casement.platform.wayland.pipewire;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The functions of libpipewire that this package calls. */
interface LibPipeWire extends Library {
  /** The {@code state_changed} of {@code pw_stream_events}. */
  interface StateChanged extends Callback {
    void invoke(long data, int old, int state, @Nullable String error);
  }

  /** Its {@code param_changed}. */
  interface ParamChanged extends Callback {
    void invoke(long data, int id, @Nullable Pointer param);
  }

  /** Its {@code add_buffer} and {@code remove_buffer}. */
  interface BufferEvent extends Callback {
    void invoke(long data, Pointer buffer);
  }

  /** Its {@code process}. */
  interface Arrival extends Callback {
    void invoke(long data);
  }

  LibPipeWire PW = load();

  private static LibPipeWire load() {
    LibPipeWire library = Native.load("libpipewire-0.3.so.0", LibPipeWire.class);
    library.pw_init(0, 0);
    return library;
  }

  void pw_init(long argc, long argv);

  @Nullable Pointer pw_thread_loop_new(String name, long properties);

  Pointer pw_thread_loop_get_loop(Pointer loop);

  int pw_thread_loop_start(Pointer loop);

  void pw_thread_loop_lock(Pointer loop);

  void pw_thread_loop_unlock(Pointer loop);

  void pw_thread_loop_stop(Pointer loop);

  void pw_thread_loop_destroy(Pointer loop);

  @Nullable Pointer pw_context_new(Pointer loop, long properties, long dataSize);

  @Nullable Pointer pw_context_connect_fd(
      Pointer context, int descriptor, long properties, long dataSize);

  void pw_context_destroy(Pointer context);

  Pointer pw_properties_new_string(String properties);

  @Nullable Pointer pw_stream_new(Pointer core, String name, Pointer properties);

  void pw_stream_add_listener(Pointer stream, Pointer hook, Pointer events, long data);

  int pw_stream_connect(
      Pointer stream, int direction, int target, int flags, Pointer[] params, int count);

  int pw_stream_update_params(Pointer stream, Pointer[] params, int count);

  int pw_stream_set_active(Pointer stream, byte active);

  @Nullable Pointer pw_stream_dequeue_buffer(Pointer stream);

  int pw_stream_queue_buffer(Pointer stream, Pointer buffer);

  void pw_stream_destroy(Pointer stream);
}
