package org.casement.platform.wayland.pipewire;

import static org.casement.platform.wayland.pipewire.LibPipeWire.PW;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.casement.capture.CaptureException;
import org.casement.capture.Cursor;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.jspecify.annotations.Nullable;

/**
 * A video stream from PipeWire. Each buffer goes back as soon as it is read, because the compositor
 * drops a frame whenever the next buffer in turn is still held. The lock of PipeWire's loop guards
 * the state.
 */
public final class VideoStream implements AutoCloseable {
  /** Is called on PipeWire's thread, and must not block. */
  public interface Listener {
    void frameArrived();

    /**
     * Tells where the pointer is, whenever that or its shape has changed.
     *
     * @param cursor relative to the picture; empty while the pointer is elsewhere
     * @param picture the bounds of the whole picture, or an empty rectangle before the first
     */
    void cursorChanged(Optional<Cursor> cursor, Rect picture);

    /** The stream is over, because its source has gone or for the reason given as a sentence. */
    void ended(Optional<String> error);
  }

  private static final int INPUT = 0;

  /** Without the second flag, PipeWire would link another source once this one has gone. */
  private static final int AUTOCONNECT_ONCE = 1 | 128;

  private static final int STATE_ERROR = -1;
  private static final int STATE_UNCONNECTED = 0;
  private static final int STATE_STREAMING = 3;

  // The places in pw_stream_events, after its version.
  private static final int STATE_CHANGED = 2;
  private static final int PARAM_CHANGED = 5;
  private static final int ADD_BUFFER = 6;
  private static final int REMOVE_BUFFER = 7;
  private static final int PROCESS = 8;

  /** How long a missing picture is waited for. It doubles with each restart. */
  private static final long PATIENCE_MILLIS = 300;

  private static final long PAUSE_MILLIS = 50;
  private static final int MAX_RESTARTS = 6;

  private final Listener listener;
  private final Optional<Rect> region;
  private final boolean isWindow;
  private final FrameStore frames = new FrameStore();
  private final CursorReader cursors = new CursorReader();
  private final Continuity continuity = new Continuity();
  private final Map<Pointer, SpaBuffer> buffers = new HashMap<>();
  private final List<Pointer> order = new ArrayList<>();

  // PipeWire points into these, so they must live as long as the stream.
  private final Memory hook = new Memory(64);
  private final Memory events = new Memory(8L * (PROCESS + 1));
  private final List<Callback> callbacks = new ArrayList<>();

  private final Pointer loop;
  private @Nullable Pointer context;
  private @Nullable Pointer stream;
  private @Nullable VideoFormat format;
  private Optional<Cursor> cursor = Optional.empty();
  private Rect content = Rect.EMPTY;
  private boolean watching;
  private int restarts;
  private boolean closed;

  private VideoStream(Optional<Rect> region, boolean isWindow, Listener listener)
      throws CaptureException {
    this.region = region;
    this.isWindow = isWindow;
    this.listener = listener;
    loop = required(PW.pw_thread_loop_new("casement-pipewire", 0));
  }

  /** Throws if libpipewire is missing. */
  public static void requireLibrary() throws CaptureException {
    try {
      Objects.requireNonNull(PW);
    } catch (LinkageError e) {
      throw new CaptureException(
          "Under Wayland, sharing needs PipeWire, and libpipewire-0.3.so.0 cannot be loaded; install PipeWire.",
          e);
    }
  }

  /**
   * Connects to a node.
   *
   * @param socket is closed along with the stream
   * @param size the size to ask for, if the source has none of its own
   * @param region the part of the picture to give, or empty for all of it
   * @param isWindow whether to crop the shadow that a window may have
   */
  public static VideoStream connect(
      int socket,
      int node,
      Optional<Rect> size,
      Optional<Rect> region,
      boolean isWindow,
      Listener listener)
      throws CaptureException {
    var video = new VideoStream(region, isWindow, listener);
    try {
      video.start(socket, node, size);
      return video;
    } catch (CaptureException e) {
      video.close();
      throw e;
    }
  }

  /** Returns the newest frame, or empty before the first. */
  public Optional<Frame> grab() {
    return frames.take();
  }

  @Override
  public synchronized void close() {
    closed = true;
    PW.pw_thread_loop_stop(loop);
    if (stream != null) {
      PW.pw_stream_destroy(stream);
    }
    if (context != null) {
      PW.pw_context_destroy(context);
    }
    PW.pw_thread_loop_destroy(loop);
    buffers.values().forEach(SpaBuffer::close);
    frames.close();
  }

  private void start(int socket, int node, Optional<Rect> size) throws CaptureException {
    context = PW.pw_context_new(PW.pw_thread_loop_get_loop(loop), 0, 0);
    if (context == null) {
      Libc.close(socket);
    }
    Pointer core = required(PW.pw_context_connect_fd(required(context), socket, 0, 0));
    Pointer properties =
        PW.pw_properties_new_string("media.type=Video media.category=Capture media.role=Screen");
    Pointer created = required(PW.pw_stream_new(core, "Casement", properties));
    stream = created;
    hook.clear();
    events.clear();
    LibPipeWire.StateChanged stateChanged = (data, old, state, error) -> stateChanged(state, error);
    on(STATE_CHANGED, stateChanged);
    on(PARAM_CHANGED, (LibPipeWire.ParamChanged) (data, id, pod) -> paramChanged(created, id, pod));
    on(ADD_BUFFER, (LibPipeWire.BufferEvent) (data, buffer) -> added(buffer));
    on(REMOVE_BUFFER, (LibPipeWire.BufferEvent) (data, buffer) -> removed(buffer));
    on(PROCESS, (LibPipeWire.Arrival) data -> receive(created));
    PW.pw_stream_add_listener(created, hook, events, 0);
    Pointer[] offers = encode(VideoFormat.offers(size));
    if (PW.pw_stream_connect(created, INPUT, node, AUTOCONNECT_ONCE, offers, offers.length) < 0
        || PW.pw_thread_loop_start(loop) < 0) {
      throw cannotConnect();
    }
  }

  private void on(int event, Callback callback) {
    // Attaching PipeWire's thread to the JVM anew for each frame would be slow.
    Native.setCallbackThreadInitializer(
        callback, new CallbackThreadInitializer(true, false, "casement-pipewire"));
    callbacks.add(callback);
    events.setPointer(8L * event, CallbackReference.getFunctionPointer(callback));
  }

  private void stateChanged(int state, @Nullable String error) {
    if (state == STATE_ERROR || state == STATE_UNCONNECTED) {
      listener.ended(
          Optional.ofNullable(error).filter(any -> content.isEmpty()).map(VideoStream::noPicture));
    } else if (state == STATE_STREAMING) {
      watchForPicture();
    }
  }

  private void paramChanged(Pointer from, int id, @Nullable Pointer param) {
    if (id == VideoFormat.PARAM_FORMAT && param != null) {
      var pod = new Pod(param.getInt(4), param.getIntArray(8, param.getInt(0) / 4));
      format = VideoFormat.parse(pod).orElse(null);
      Pointer[] params = encode(VideoFormat.bufferParams());
      PW.pw_stream_update_params(from, params, params.length);
    }
  }

  private void added(Pointer buffer) {
    var mapped = new SpaBuffer(buffer.getPointer(0));
    buffers.put(buffer, mapped);
    order.add(buffer);
    if (!mapped.isMapped()) {
      listener.ended(Optional.of(noPicture("its frames are not in shared memory")));
    }
  }

  private void removed(Pointer buffer) {
    order.remove(buffer);
    Optional.ofNullable(buffers.remove(buffer)).ifPresent(SpaBuffer::close);
  }

  private void receive(Pointer from) {
    int count = 0;
    for (Pointer buffer = PW.pw_stream_dequeue_buffer(from);
        buffer != null;
        buffer = PW.pw_stream_dequeue_buffer(from)) {
      try {
        read(Objects.requireNonNull(buffers.get(buffer)), order.indexOf(buffer));
      } finally {
        PW.pw_stream_queue_buffer(from, buffer);
      }
      count++;
    }
    // With nearly all buffers waiting here, the compositor may have had none for its last frame.
    if (count > 1 && count >= order.size() - 2) {
      continuity.doubt();
    }
    watchForPicture();
  }

  private void read(SpaBuffer buffer, int index) {
    Optional<Image> image = Optional.ofNullable(format).flatMap(buffer::image);
    continuity.next(buffer.sequence(), index, order.size(), image.isPresent());
    Rect before = content;
    content =
        image
            .map(it -> isWindow ? Shadow.crop(it.content(), it::pixelAt) : it.content())
            .orElse(content);
    Optional<Cursor> now =
        buffer.meta(SpaBuffer.CURSOR, CursorReader.CURSOR_BYTES).flatMap(cursors::read);
    if (!now.equals(cursor) || !content.equals(before)) {
      cursor = now;
      listener.cursorChanged(
          now.map(at -> new Cursor(at.x() - content.x(), at.y() - content.y(), at.shape())),
          new Rect(0, 0, content.width(), content.height()));
    }
    image.ifPresent(pixels -> store(pixels, buffer.damage()));
  }

  private void store(Image image, List<Rect> damage) {
    restarts = 0;
    Rect area = region.map(part -> part.shifted(content.x(), content.y())).orElse(content);
    if (!content.contains(area)) {
      listener.ended(
          Optional.of(
              "The region must lie inside the chosen screen, which is %sx%s."
                  .formatted(content.width(), content.height())));
    } else if (frames.update(image, area, damage)) {
      listener.frameArrived();
    }
  }

  /** There is no way to ask for a picture, but compositors send one when a stream resumes. */
  private void watchForPicture() {
    if (watching || continuity.isComplete() || restarts == MAX_RESTARTS) {
      return;
    }
    watching = true;
    later(
        PATIENCE_MILLIS << restarts,
        () -> {
          watching = false;
          if (!continuity.isComplete()) {
            restarts++;
            setActive(false);
            later(PAUSE_MILLIS, () -> setActive(true));
          }
        });
  }

  private void setActive(boolean active) {
    PW.pw_stream_set_active(Objects.requireNonNull(stream), (byte) (active ? 1 : 0));
  }

  private void later(long millis, Runnable task) {
    CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(() -> withLoopLocked(task));
  }

  private synchronized void withLoopLocked(Runnable task) {
    if (!closed) {
      PW.pw_thread_loop_lock(loop);
      try {
        task.run();
      } finally {
        PW.pw_thread_loop_unlock(loop);
      }
    }
  }

  private static String noPicture(String cause) {
    return "PipeWire gives no picture (%s); pick the source again.".formatted(cause);
  }

  private static Pointer[] encode(List<Pod> pods) {
    return pods.stream()
        .map(Pod::words)
        .map(
            words -> {
              var memory = new Memory(4L * words.length);
              memory.write(0, words, 0, words.length);
              return memory;
            })
        .toArray(Pointer[]::new);
  }

  private static Pointer required(@Nullable Pointer created) throws CaptureException {
    if (created == null) {
      throw cannotConnect();
    }
    return created;
  }

  private static CaptureException cannotConnect() {
    return new CaptureException(
        "Casement cannot connect to PipeWire; check that it is installed with its modules, and is running.");
  }
}
