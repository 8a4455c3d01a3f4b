package org.casement.platform.wayland.dbus;

import static org.casement.platform.wayland.dbus.Gio.GIO;

import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.casement.concurrent.TimeLimiter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A private connection to the session bus. Services release whatever a connection holds when it
 * closes, so closing it is the only clean-up, and a crash leaves nothing behind. Thread-safe.
 */
public final class Bus implements AutoCloseable {
  /** A signal that was sent to this connection, or that it has asked for with AddMatch. */
  public record Signal(String path, String name, List<Object> values) {}

  private static final Logger LOG = LoggerFactory.getLogger(Bus.class);
  private static final TimeLimiter CONNECTING = new TimeLimiter("casement-dbus");
  private static final int CLIENT_OF_A_BUS = 1 | 8;
  private static final int SIGNAL = 4;

  private static final AtomicLong IDS = new AtomicLong();
  private static final Map<Long, Consumer<Signal>> LISTENERS = new ConcurrentHashMap<>();

  /**
   * A filter needs no main loop, unlike a subscription. GDBus may still call it after a connection
   * has closed, so there is one for all, which is never collected.
   */
  private static final Gio.Filter FILTER = Bus::filter;

  private final long id = IDS.incrementAndGet();
  private final Pointer connection;
  private final Duration timeout;
  private boolean closed;

  private Bus(String address, Duration timeout) throws BusException {
    this.timeout = timeout;
    var error = new PointerByReference();
    Pointer opened =
        GIO.g_dbus_connection_new_for_address_sync(address, CLIENT_OF_A_BUS, 0, 0, error);
    if (opened == null) {
      throw new BusException(Variants.takeMessage(error));
    }
    connection = opened;
  }

  /** Returns the session bus's address, unless there is none or GDBus would have to start one. */
  public static Optional<String> address(Map<String, String> environment) {
    String address = environment.getOrDefault("DBUS_SESSION_BUS_ADDRESS", "");
    if (!address.isEmpty()) {
      return Optional.of(address)
          .filter(given -> !given.contains("autolaunch:") && !given.startsWith("disabled:"));
    }
    return Optional.ofNullable(environment.get("XDG_RUNTIME_DIR"))
        .map(folder -> new File(folder, "bus"))
        .filter(File::exists)
        .map(socket -> "unix:path=" + socket);
  }

  /**
   * Connects to this process's session bus.
   *
   * @param timeout for connecting, and for each call
   */
  public static Bus open(Duration timeout) throws BusException {
    return open(
        address(System.getenv()).orElseThrow(() -> new BusException("there is no session bus")),
        timeout);
  }

  static Bus open(String address, Duration timeout) throws BusException {
    try {
      return CONNECTING.start(() -> new Bus(address, timeout)).await(timeout, Bus::close);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof BusException known
          ? known
          : new BusException("GLib's library libgio-2.0.so.0 cannot be loaded");
    } catch (TimeoutException e) {
      throw new BusException("the session bus does not answer");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BusException("interrupted");
    }
  }

  /** Sets the one listener. It runs on GDBus's own thread, so it must not block or make calls. */
  public synchronized void listen(Consumer<Signal> listener) {
    if (!closed && LISTENERS.put(id, listener) == null) {
      Native.setCallbackThreadInitializer(FILTER, new CallbackThreadInitializer(true, false));
      GIO.g_dbus_connection_add_filter(connection, FILTER, id, 0);
    }
  }

  /** Calls a method, and returns the values of its reply. */
  public List<Object> call(Remote remote, String method, String signature, Object... arguments)
      throws BusException {
    var descriptors = new PointerByReference();
    try {
      return call(remote, method, Variants.tuple(signature, List.of(arguments)), descriptors);
    } finally {
      release(descriptors);
    }
  }

  /** Calls a method that returns a file descriptor, which the caller must close. */
  public int callForDescriptor(Remote remote, String method, String signature, Object... arguments)
      throws BusException {
    var descriptors = new PointerByReference();
    try {
      List<Object> reply =
          call(remote, method, Variants.tuple(signature, List.of(arguments)), descriptors);
      int descriptor =
          descriptors.getValue() != null && reply.get(0) instanceof Integer index
              ? GIO.g_unix_fd_list_get(descriptors.getValue(), index, 0)
              : -1;
      if (descriptor < 0) {
        throw new BusException(method + " gave no file descriptor");
      }
      return descriptor;
    } finally {
      release(descriptors);
    }
  }

  public Map<?, ?> properties(Remote remote) throws BusException {
    Remote properties = remote.withInterface("org.freedesktop.DBus.Properties");
    return (Map<?, ?>) call(properties, "GetAll", "s", remote.interfaceName()).get(0);
  }

  /** Also makes the calls fail that other threads are waiting for. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      LISTENERS.remove(id);
      GIO.g_dbus_connection_close_sync(connection, 0, 0);
      GIO.g_object_unref(connection);
    }
  }

  private List<Object> call(
      Remote remote, String method, Pointer parameters, PointerByReference descriptors)
      throws BusException {
    try {
      retain();
      var error = new PointerByReference();
      Pointer reply =
          GIO.g_dbus_connection_call_with_unix_fd_list_sync(
              connection,
              remote.name(),
              remote.path(),
              remote.interfaceName(),
              method,
              parameters,
              0,
              0,
              (int) timeout.toMillis(),
              0,
              descriptors,
              0,
              error);
      GIO.g_object_unref(connection);
      if (reply == null) {
        throw new BusException(Variants.takeMessage(error));
      }
      List<Object> values = Variants.children(reply);
      GIO.g_variant_unref(reply);
      return values;
    } finally {
      GIO.g_variant_unref(parameters);
    }
  }

  private synchronized void retain() throws BusException {
    if (closed) {
      throw new BusException("the connection is closed");
    }
    GIO.g_object_ref(connection);
  }

  private static void release(PointerByReference descriptors) {
    if (descriptors.getValue() != null) {
      GIO.g_object_unref(descriptors.getValue());
    }
  }

  @SuppressWarnings("UnusedVariable") // GDBus dictates the parameters.
  private static Pointer filter(Pointer connection, Pointer message, boolean incoming, long id) {
    Consumer<Signal> listener = LISTENERS.get(id);
    try {
      if (listener != null && incoming && GIO.g_dbus_message_get_message_type(message) == SIGNAL) {
        Pointer body = GIO.g_dbus_message_get_body(message);
        listener.accept(
            new Signal(
                GIO.g_dbus_message_get_path(message),
                GIO.g_dbus_message_get_member(message),
                body == null ? List.of() : Variants.children(body)));
      }
    } catch (RuntimeException e) {
      LOG.debug("A signal could not be handled", e);
    }
    return message;
  }
}
