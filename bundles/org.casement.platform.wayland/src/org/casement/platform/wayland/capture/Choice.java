package org.casement.platform.wayland.capture;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.platform.wayland.capture.RestoreTokens.Token;
import org.casement.platform.wayland.dbus.BusException;
import org.casement.platform.wayland.portal.DeclinedException;
import org.casement.platform.wayland.portal.Geometry;
import org.casement.platform.wayland.portal.Portal;
import org.casement.platform.wayland.portal.ScreenCast;
import org.casement.platform.wayland.portal.SourceType;
import org.casement.platform.wayland.portal.StreamInfo;

/**
 * The user's choice of one source in the portal, and its restore token. Only a request with a key
 * uses an earlier answer. Thread-safe.
 */
final class Choice implements AutoCloseable {
  /** A session that has started, with its one stream. */
  record Granted(ScreenCast session, StreamInfo stream) {}

  private final Request request;
  private final RestoreTokens tokens;
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();
  private Optional<String> key;

  /** Unless the choice has a key when it closes, its token is then revoked. */
  private Optional<Token> token = Optional.empty();

  private volatile Geometry geometry = Geometry.UNKNOWN;

  Choice(Request request, RestoreTokens tokens) {
    this.request = request;
    this.tokens = tokens;
    key = request.key();
  }

  /** Waits for as long as the user takes, or until this is closed. */
  Granted ask(Portal portal) throws BusException, DeclinedException, CaptureException {
    Optional<Token> earlier = request.key().flatMap(tokens::get);
    // GNOME restores a window by its program and a similar title, which may find another window.
    boolean persist = request.type() != SourceType.WINDOW;
    ScreenCast session = newSession();
    ScreenCast.Answer answer =
        session.start(portal, request.type(), persist, earlier.map(Token::text));
    if (earlier.isPresent() && !isAsBefore(answer.stream(), earlier.get())) {
      session.close();
      tokenOf(answer).ifPresent(tokens::discard);
      session = newSession();
      answer = session.start(portal, request.type(), persist, Optional.empty());
    }
    if (!answer.stream().mayBe(request.type())) {
      session.close();
      tokenOf(answer).ifPresent(tokens::discard);
      throw new CaptureException(
          "What was picked in the desktop's dialog is not %s, so it is not shown; try again."
              .formatted(request.type().noun));
    }
    geometry = answer.stream().geometry();
    keep(tokenOf(answer));
    return new Granted(session, answer.stream());
  }

  /** See {@link Geometry#area}. It is empty until the user has answered. */
  Rect area() {
    return geometry.area();
  }

  /** Stores the answer, now or once it is given, and returns its key. */
  synchronized String remember() {
    if (key.filter(tokens::has).isEmpty()) {
      key = Optional.of(tokens.create());
      keep(token);
    }
    return key.orElseThrow();
  }

  /** Returns whether this is the monitor that is stored under a key. */
  synchronized boolean isSameAs(String other) {
    return key.equals(Optional.of(other))
        || tokens.get(other).map(Token::geometry).filter(geometry::isSameMonitorAs).isPresent();
  }

  /** Completes once this is closed. */
  CompletableFuture<?> over() {
    return over;
  }

  @Override
  public synchronized void close() {
    over.complete(true);
    if (key.filter(tokens::has).isEmpty()) {
      token.ifPresent(tokens::discard);
    }
    token = Optional.empty();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing does not fail.
  private ScreenCast newSession() throws BusException {
    var session = new ScreenCast();
    over.thenRun(session::close);
    return session;
  }

  /**
   * A desktop finds a monitor again by its model or its socket, which another may have by now. Its
   * place on the desktop is all that the portal tells.
   */
  private boolean isAsBefore(StreamInfo stream, Token earlier) {
    return request.type() == SourceType.VIRTUAL || stream.geometry().equals(earlier.geometry());
  }

  private synchronized void keep(Optional<Token> given) {
    token = given;
    key.ifPresent(known -> tokens.put(known, given));
    if (over.isDone()) {
      close();
    }
  }

  private static Optional<Token> tokenOf(ScreenCast.Answer answer) {
    return answer.token().map(text -> new Token(text, answer.stream().geometry()));
  }
}
