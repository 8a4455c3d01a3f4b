package org.casement.platform.wayland.portal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.casement.platform.wayland.dbus.Bus;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.dbus.Remote;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A session of the portal, on a connection of its own. Any thread may close it, which also takes
 * down its dialog.
 */
final class PortalSession implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PortalSession.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final int SUCCESS = 0;

  final Bus bus;
  final String path;
  private final Remote owner;

  /** By the token at the end of each request's path. */
  private final Map<String, CompletableFuture<List<Object>>> responses = new ConcurrentHashMap<>();

  private final CompletableFuture<List<Object>> ended = new CompletableFuture<>();
  private volatile Consumer<Bus.Signal> listener = ignored -> {};

  /**
   * Creates a session.
   *
   * @param owner ScreenCast or RemoteDesktop
   */
  PortalSession(Remote owner) throws BusException {
    this.owner = owner;
    bus = Bus.open(TIMEOUT);
    try {
      bus.listen(this::received);
      bus.call(Remote.BUS, "AddMatch", "s", "member=NameOwnerChanged,arg0=" + Portal.NAME);
      Map<String, Object> options = Map.of("session_handle_token", newToken());
      path =
          String.valueOf(
              promptly(request(owner, "CreateSession", "", List.of(), options))
                  .get("session_handle"));
    } catch (BusException | RuntimeException e) {
      bus.close();
      throw e;
    }
  }

  /** Calls a method that prepares the session, and for which the portal asks the user nothing. */
  void select(Remote remote, String method, Map<String, Object> options) throws BusException {
    promptly(request(remote, method, "o", List.of(path), options));
  }

  /** Starts the session, and waits for as long as the user takes to answer. */
  Map<?, ?> start() throws BusException, DeclinedException {
    List<Object> response = request(owner, "Start", "os", List.of(path, ""), Map.of()).join();
    // GNOME reports a dialog that is closed with Escape as a failure, so all of them are calm.
    if (!succeeded(response)) {
      throw new DeclinedException();
    }
    return (Map<?, ?>) response.get(1);
  }

  /** Calls a method whose arguments start with the session and options. */
  void call(String method, String signature, Object... arguments) throws BusException {
    List<Object> all = new ArrayList<>(List.of(path, Map.of()));
    all.addAll(List.of(arguments));
    bus.call(owner, method, "oa{sv}" + signature, all.toArray());
  }

  int callForDescriptor(String method) throws BusException {
    return bus.callForDescriptor(owner, method, "oa{sv}", path, Map.of());
  }

  /**
   * Replaces the listener for the signals that are not the session's own. See {@link Bus#listen}.
   */
  void listen(Consumer<Bus.Signal> replacement) {
    listener = replacement;
  }

  /** Completes once either side has closed the session. What depends on it must not block. */
  CompletableFuture<?> ended() {
    return ended;
  }

  /** Closes a session that has started, and waits until the portal has done so. */
  void stop() {
    try {
      if (!ended.isDone()) {
        bus.call(new Remote(Portal.NAME, path, "org.freedesktop.portal.Session"), "Close", "");
      }
    } catch (BusException e) {
      LOG.debug("The session had ended already: {}", e.getMessage());
    }
    close();
  }

  @Override
  public void close() {
    ended.complete(List.of());
    bus.close();
  }

  private CompletableFuture<List<Object>> request(
      Remote remote,
      String method,
      String signature,
      List<Object> arguments,
      Map<String, Object> options)
      throws BusException {
    String token = newToken();
    var response = new CompletableFuture<List<Object>>();
    responses.put(token, response);
    Map<String, Object> withToken = new HashMap<>(options);
    withToken.put("handle_token", token);
    List<Object> all = new ArrayList<>(arguments);
    all.add(withToken);
    bus.call(remote, method, signature + "a{sv}", all.toArray());
    return response.applyToEither(ended, values -> values);
  }

  private void received(Bus.Signal signal) {
    switch (signal.name()) {
      case "Response" -> {
        var response = responses.remove(signal.path().replaceFirst(".*/", ""));
        if (response != null) {
          response.complete(signal.values());
        }
      }
      case "Closed" -> ended.complete(List.of());
      case "NameOwnerChanged" -> {
        // A portal that has only just been started had no owner before.
        if (!"".equals(signal.values().get(1))) {
          ended.complete(List.of());
        }
      }
      default -> listener.accept(signal);
    }
  }

  private static Map<?, ?> promptly(CompletableFuture<List<Object>> request) throws BusException {
    try {
      List<Object> response = request.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
      if (!succeeded(response)) {
        throw new BusException("its backend refused the request");
      }
      return (Map<?, ?>) response.get(1);
    } catch (ExecutionException | TimeoutException e) {
      throw new BusException("its backend does not answer");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BusException("interrupted");
    }
  }

  private static boolean succeeded(List<Object> response) {
    return !response.isEmpty() && response.get(0).equals(SUCCESS);
  }

  private static String newToken() {
    return "casement" + UUID.randomUUID().toString().replace("-", "");
  }
}
