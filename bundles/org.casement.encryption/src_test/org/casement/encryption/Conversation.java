package org.casement.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** A host and a guest joined by a backend that the test controls, on a clock of its own. */
final class Conversation {
  static final SecureRandom RANDOM = new SecureRandom();

  static final class End implements ChannelListener {
    final List<String> messages = new ArrayList<>();
    final List<byte[]> sent = new ArrayList<>();
    final Deque<byte[]> outbox = new ArrayDeque<>();
    Peer peer;
    boolean alive = true;

    @Override
    public void established(Peer peer) {
      this.peer = peer;
    }

    @Override
    public void received(byte[] message) {
      messages.add(new String(message, UTF_8));
    }

    void transmit(byte[] frame) {
      sent.add(frame);
      outbox.add(frame);
    }
  }

  final End atHost = new End();
  final End atGuest = new End();
  final HostChannel host;
  final GuestChannel guest;
  Function<byte[], List<byte[]>> backend = List::of;
  long now;

  Conversation(Identity hostKey, Invitation issued, Invitation held, boolean byLink) {
    host = new HostChannel(hostKey, issued, RANDOM, atHost::transmit, atHost, now);
    guest =
        new GuestChannel(
            Identity.generate(RANDOM), held, byLink, RANDOM, atGuest::transmit, atGuest);
  }

  Conversation run(long millis) {
    for (long end = now + millis; now < end; now += 250) {
      atGuest.alive &= guest.tick(now);
      atHost.alive &= host.tick(now);
      while (!atGuest.outbox.isEmpty() || !atHost.outbox.isEmpty()) {
        if (!atGuest.outbox.isEmpty()) {
          backend.apply(atGuest.outbox.remove()).forEach(frame -> host.receive(frame, now));
        } else {
          backend.apply(atHost.outbox.remove()).forEach(frame -> guest.receive(frame, now));
        }
      }
    }
    return this;
  }
}
