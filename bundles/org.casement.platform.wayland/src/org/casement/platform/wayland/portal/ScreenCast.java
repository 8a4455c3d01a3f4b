package org.casement.platform.wayland.portal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.dbus.Remote;

/** A session that shares one source, and gives no right to control it. Any thread may close it. */
public final class ScreenCast implements AutoCloseable {
  /**
   * The user's answer.
   *
   * @param token opens the same source once more, with no question
   */
  public record Answer(StreamInfo stream, Optional<String> token) {}

  static final Remote INTERFACE = Portal.remote("ScreenCast");

  private static final int UNTIL_REVOKED = 2;

  private final PortalSession session = new PortalSession(INTERFACE);
  private volatile boolean started;

  public ScreenCast() throws BusException {}

  /** Makes the portal forget a restore token. It has no method for that, but a token works once. */
  public static void revoke(String token) throws BusException {
    try (var session = new PortalSession(INTERFACE)) {
      session.select(INTERFACE, "SelectSources", Map.of("restore_token", token));
    }
  }

  /**
   * Asks the user to pick a source, unless the token still names one, and waits for the answer.
   *
   * @param persist whether to ask for a new token
   */
  public Answer start(Portal portal, SourceType type, boolean persist, Optional<String> token)
      throws BusException, DeclinedException {
    Map<String, Object> options = new HashMap<>(Map.of("types", portal.typesFor(type)));
    if (portal.reportsPointer()) {
      options.put("cursor_mode", Portal.CURSOR_METADATA);
    } else if ((portal.cursorModes() & Portal.CURSOR_EMBEDDED) != 0) {
      options.put("cursor_mode", Portal.CURSOR_EMBEDDED);
    }
    if (persist && portal.hasRestoreTokens()) {
      options.put("persist_mode", UNTIL_REVOKED);
      token.ifPresent(known -> options.put("restore_token", known));
    }
    session.select(INTERFACE, "SelectSources", options);
    Map<?, ?> results = session.start();
    started = true;
    List<StreamInfo> streams = StreamInfo.allIn(results);
    if (streams.isEmpty()) {
      throw new DeclinedException();
    }
    return new Answer(
        streams.get(0), Optional.ofNullable(results.get("restore_token")).map(Object::toString));
  }

  /** Returns a socket to PipeWire, on which only this session's stream can be seen. */
  public int openPipeWire() throws BusException {
    return session.callForDescriptor("OpenPipeWireRemote");
  }

  /** Completes once either side has closed the session. What depends on it must not block. */
  public CompletableFuture<?> ended() {
    return session.ended();
  }

  /**
   * The portal saves the token again as the session closes, so it can be revoked only afterwards.
   */
  @Override
  public void close() {
    if (started) {
      session.stop();
    } else {
      session.close();
    }
  }
}
