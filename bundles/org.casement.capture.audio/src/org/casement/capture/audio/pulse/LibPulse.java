package org.casement.capture.audio.pulse;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.Map;
import org.casement.capture.CaptureException;
import org.jspecify.annotations.Nullable;

/** The functions of libpulse that Casement calls, on 64-bit Linux. */
public interface LibPulse extends Library {
  /** Gets each item of a list, and then null. */
  interface ItemCallback extends Callback {
    void invoke(Pointer context, @Nullable Pointer item, int end, Pointer data);
  }

  /** Gets the server's description, or null. */
  interface ServerCallback extends Callback {
    void invoke(Pointer context, @Nullable Pointer server, Pointer data);
  }

  /** Gets each change that the context has subscribed to. */
  interface EventCallback extends Callback {
    void invoke(Pointer context, int type, int index, Pointer data);
  }

  /** Gets one kind of event of a stream. */
  interface StreamCallback extends Callback {
    void invoke(Pointer stream, Pointer data);
  }

  static LibPulse load() throws CaptureException {
    try {
      return Native.load("libpulse.so.0", LibPulse.class, Map.of(OPTION_STRING_ENCODING, "UTF-8"));
    } catch (LinkageError e) {
      throw new CaptureException(
          "Sound needs the system library libpulse.so.0; install the package that provides it.", e);
    }
  }

  @Nullable Pointer pa_mainloop_new();

  Pointer pa_mainloop_get_api(Pointer loop);

  int pa_mainloop_prepare(Pointer loop, int timeoutMicros);

  int pa_mainloop_poll(Pointer loop);

  int pa_mainloop_dispatch(Pointer loop);

  void pa_mainloop_free(Pointer loop);

  @Nullable Pointer pa_context_new(Pointer api, String name);

  int pa_context_connect(
      Pointer context, @Nullable String server, int flags, @Nullable Pointer api);

  int pa_context_get_state(Pointer context);

  void pa_context_disconnect(Pointer context);

  void pa_context_unref(Pointer context);

  @Nullable Pointer pa_context_get_server_info(Pointer context, ServerCallback to, long data);

  @Nullable Pointer pa_context_get_sink_info_list(Pointer context, ItemCallback to, long data);

  @Nullable Pointer pa_context_get_source_info_list(Pointer context, ItemCallback to, long data);

  @Nullable Pointer pa_context_get_sink_input_info_list(
      Pointer context, ItemCallback to, long data);

  void pa_context_set_subscribe_callback(Pointer context, EventCallback to, long data);

  @Nullable Pointer pa_context_subscribe(
      Pointer context, int mask, @Nullable Pointer onDone, long data);

  int pa_operation_get_state(Pointer operation);

  void pa_operation_cancel(Pointer operation);

  void pa_operation_unref(Pointer operation);

  @Nullable String pa_proplist_gets(Pointer properties, String key);

  int pa_cvolume_max(Pointer volume);

  @Nullable Pointer pa_stream_new(
      Pointer context, String name, int[] format, @Nullable Pointer map);

  int pa_stream_set_monitor_stream(Pointer stream, int sinkInput);

  int pa_stream_connect_record(Pointer stream, String source, int[] buffering, int flags);

  int pa_stream_connect_playback(
      Pointer stream,
      String sink,
      int[] buffering,
      int flags,
      @Nullable Pointer volume,
      @Nullable Pointer syncWith);

  int pa_stream_get_state(Pointer stream);

  @Nullable String pa_stream_get_device_name(Pointer stream);

  int pa_stream_peek(Pointer stream, PointerByReference data, long[] bytes);

  int pa_stream_drop(Pointer stream);

  long pa_stream_writable_size(Pointer stream);

  int pa_stream_write(
      Pointer stream, byte[] data, long bytes, @Nullable Pointer free, long offset, int seek);

  void pa_stream_set_underflow_callback(Pointer stream, StreamCallback to, long data);

  @Nullable Pointer pa_stream_set_buffer_attr(
      Pointer stream, int[] buffering, @Nullable Pointer onDone, long data);

  void pa_stream_unref(Pointer stream);
}
