package org.casement.transport.webrtc.stream;

import java.util.Arrays;
import org.casement.transport.Connection;

/**
 * Cuts the input into packets, each after a byte that gives its length, and gives them to both ends
 * of a stream. Only the receiver may refuse them, and the sender must never ask to run at once.
 */
public final class PacketFuzzer {
  private PacketFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    var receiver =
        new StreamReceiver(message -> check(message.length <= Connection.LARGEST_MESSAGE));
    var sender = new StreamSender(0, 60, 0);
    sender.addPath(new Sink(), false);
    sender.send(new byte[Connection.LARGEST_MESSAGE]);
    boolean refused = false;
    double now = 0;
    for (int at = 0; at < input.length; at += 1 + (input[at] & 0x1f)) {
      byte[] packet = Arrays.copyOfRange(input, at + 1, at + 1 + (input[at] & 0x1f));
      Packet.read(packet).ifPresent(read -> check(read.toBytes().length == packet.length));
      try {
        if (!refused) {
          receiver.receive(packet, ack -> check(Ack.read(ack).isPresent()));
        }
      } catch (IllegalArgumentException e) {
        refused = true;
      }
      now += input[at] & 0xe0;
      sender.receive(packet, now);
      check(sender.poll(now) > now);
      double kbps = sender.estimate(0).kbps();
      check(kbps > 0 && Double.isFinite(kbps));
    }
  }

  private static void check(boolean holds) {
    if (!holds) {
      throw new AssertionError();
    }
  }

  private static final class Sink implements Path {
    @Override
    public void send(byte[] packet) {
      check(Packet.read(packet).isPresent());
    }

    @Override
    public boolean isBlocked() {
      return false;
    }
  }
}
