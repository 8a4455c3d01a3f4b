package org.casement.platform.wayland.portal;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.casement.platform.wayland.dbus.Bus;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.dbus.Remote;
import org.jspecify.annotations.Nullable;

/**
 * The portal's Clipboard interface, or Mutter's, after which it is modelled. They differ in the
 * spelling of options, and in that the portal names its session first in every call and signal.
 */
final class BusSelection implements Selection {
  static final Remote PORTAL = Portal.remote("Clipboard");

  private static final String MUTTER = "org.gnome.Mutter.RemoteDesktop";
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final Bus bus;
  private final Remote remote;
  private final List<String> session;
  private final Consumer<Consumer<Bus.Signal>> signals;
  private final Runnable closing;

  private BusSelection(
      Bus bus,
      Remote remote,
      List<String> session,
      Consumer<Consumer<Bus.Signal>> signals,
      Runnable closing) {
    this.bus = bus;
    this.remote = remote;
    this.session = session;
    this.signals = signals;
    this.closing = closing;
  }

  /** The clipboard of a session for which the user has allowed it. */
  static Selection of(PortalSession session) {
    return new BusSelection(session.bus, PORTAL, List.of(session.path), session::listen, () -> {});
  }

  /** Mutter's session is never started, so it can do nothing but use the clipboard. */
  static Selection ofMutter() throws BusException {
    Bus bus = Bus.open(TIMEOUT);
    try {
      var manager = new Remote(MUTTER, "/org/gnome/Mutter/RemoteDesktop", MUTTER);
      String path = String.valueOf(bus.call(manager, "CreateSession", "").get(0));
      var remote = new Remote(MUTTER, path, MUTTER + ".Session");
      bus.call(Remote.BUS, "AddMatch", "s", "sender=%s,path=%s".formatted(MUTTER, path));
      bus.call(remote, "EnableClipboard", "a{sv}", Map.of());
      return new BusSelection(bus, remote, List.of(), bus::listen, bus::close);
    } catch (BusException | RuntimeException e) {
      bus.close();
      throw e;
    }
  }

  /** Passes on a signal of either interface. */
  static void dispatch(Bus.Signal signal, Listener listener) {
    List<Object> values = signal.values();
    int last = values.size() - 1;
    if (signal.name().equals("SelectionOwnerChanged")) {
      Map<?, ?> options = (Map<?, ?>) values.get(last);
      listener.ownerChanged(
          Stream.of("mime_types", "mime-types")
              .map(options::get)
              .flatMap(BusSelection::strings)
              .toList(),
          Stream.of("session_is_owner", "session-is-owner")
              .map(options::get)
              .anyMatch(Boolean.TRUE::equals));
    } else if (signal.name().equals("SelectionTransfer")) {
      listener.requested((String) values.get(last - 1), (Integer) values.get(last));
    }
  }

  @Override
  public void listen(Listener listener) {
    signals.accept(signal -> dispatch(signal, listener));
  }

  @Override
  public int read(String format) throws BusException {
    return bus.callForDescriptor(remote, "SelectionRead", signature("s"), arguments(format));
  }

  @Override
  public void offer(List<String> formats) throws BusException {
    String key = session.isEmpty() ? "mime-types" : "mime_types";
    Map<String, Object> options = formats.isEmpty() ? Map.of() : Map.of(key, formats);
    bus.call(remote, "SetSelection", signature("a{sv}"), arguments(options));
  }

  @Override
  public int write(int serial) throws BusException {
    return bus.callForDescriptor(remote, "SelectionWrite", signature("u"), arguments(serial));
  }

  @Override
  public void written(int serial, boolean success) throws BusException {
    bus.call(remote, "SelectionWriteDone", signature("ub"), arguments(serial, success));
  }

  @Override
  public void close() {
    closing.run();
  }

  /** GNOME wraps the list of formats in a tuple. */
  private static Stream<String> strings(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().flatMap(BusSelection::strings);
    }
    return value instanceof String string ? Stream.of(string) : Stream.empty();
  }

  private String signature(String rest) {
    return "o".repeat(session.size()) + rest;
  }

  private Object[] arguments(Object... rest) {
    return Stream.concat(session.stream(), Stream.of(rest)).toArray();
  }
}
