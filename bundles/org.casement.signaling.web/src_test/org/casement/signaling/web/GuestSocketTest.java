package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.websocket.api.Session;
import org.junit.jupiter.api.Test;

class GuestSocketTest {
  private static final Duration NEVER = Duration.ofDays(1);

  private static final RoomEndpoint SILENT_ROOM =
      new RoomEndpoint() {
        @Override
        public void connect(String guest, GuestEndpoint endpoint) {}

        @Override
        public void received(String guest, String origin, byte[] message) {}

        @Override
        public void left(String guest) {}
      };

  private final AddressLimiter limiter =
      new AddressLimiter(AddressLimiter.DEFAULT_SOCKETS_PER_ADDRESS);

  /** Opens a guest's socket, and returns the code with which the server closes it. */
  private CompletableFuture<Object> open(String origin, Duration answerTimeout) {
    var closeCode = new CompletableFuture<Object>();
    var session =
        (Session)
            Proxy.newProxyInstance(
                Session.class.getClassLoader(),
                new Class<?>[] {Session.class},
                (proxy, method, args) -> {
                  if (method.getName().equals("close")) {
                    closeCode.complete(args[0]);
                  }
                  return null;
                });
    new GuestSocket(
            "w1", origin, limiter, new SendQueues(), false, answerTimeout, () -> SILENT_ROOM)
        .onWebSocketOpen(session);
    return closeCode;
  }

  @Test
  void aGuestThatTheHostNeverAnswersIsDisconnected() {
    assertThat(GuestSocket.ANSWER_TIMEOUT).hasSeconds(15);
    assertThat(open("192.0.2.1", Duration.ofMillis(1)).join()).isEqualTo(1008);
  }

  @Test
  void oneAddressGets600SocketsAndAnotherStillGetsItsOwn() {
    for (int i = 0; i < 600; i++) {
      assertThat(open("192.0.2.1", NEVER)).isNotDone();
    }

    assertThat(open("192.0.2.1", NEVER)).isCompletedWithValue(4429);
    assertThat(open("192.0.2.2", NEVER)).isNotDone();
  }
}
