package org.casement.room;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.casement.room.api.ConnectOptions;

/**
 * Each line is what a guest with no leave tells the hub, and what a host tells a seat. Nothing may
 * throw, and the guest gains nothing.
 */
public final class MessageFuzzer {
  private MessageFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    var table = new Table(1);
    table.hub.join(Member.HOST, "Host", true, Message.fields());
    table.hub.receive(
        Member.HOST, Message.of("publish").with("track", "host.t1").with("kind", "video"));
    table.hub.join("g1", "Guest", false, Message.fields());
    Seat seat = table.join("g2", false, new ConnectOptions("Other")).seat;
    for (String line : new String(input, ISO_8859_1).split("\n", 0)) {
      for (Message message : Message.parse(line.getBytes(ISO_8859_1))) {
        table.hub.receive("g1", message);
        table.hub.settle();
        seat.receive(message);
      }
    }
    table.hub.tick();
    seat.tick(false);
    seat.close("left");
    List<Member> members = table.hub.members();
    if (members.get(0).tracks().size() != 1
        || members.get(1).mayPublish()
        || !members.get(1).tracks().stream().allMatch(Member.Track::isChat)) {
      throw new AssertionError(members);
    }
  }
}
