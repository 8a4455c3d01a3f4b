package org.casement.platform.x11.clipboard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.casement.screens.control.ClipboardFormats;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/** Hands the guest's text to the programs that paste it. Times are in milliseconds. */
final class SelectionOwner {
  /** Well below the longest request that every server takes. */
  private static final int PART_BYTES = 128 << 10;

  private static final long PATIENCE_MILLIS = 30_000;
  private static final int SELECTION_NOTIFY = 31;
  private static final int ATOM = 4;
  private static final int INTEGER = 19;

  private record Destination(int window, int property) {}

  /** Long text that goes in parts, by the INCR protocol. */
  private record Transfer(int type, ByteBuffer rest, long deadline) {}

  private final XConnection x;
  private final int window;
  private final Map<Destination, Transfer> transfers = new HashMap<>();
  private String text = "";
  private int since;

  SelectionOwner(XConnection x, int window) {
    this.x = x;
    this.window = window;
  }

  void offer(String offered) {
    text = offered;
    Core.xcb_set_selection_owner(x.handle, window, x.atom(X11Clipboard.SELECTION), 0);
  }

  /** Takes the server's time at which the offer was made. */
  void ownedSince(int time) {
    since = time;
  }

  /** Answers a SelectionRequest. */
  void answer(ByteBuffer request, long now) {
    int requestor = request.getInt(12);
    int target = request.getInt(20);
    // The oldest programs name no property.
    int property = request.getInt(24) == 0 ? target : request.getInt(24);
    boolean known = convert(target, new Destination(requestor, property), now);
    int[] notify = {
      SELECTION_NOTIFY,
      request.getInt(4),
      requestor,
      request.getInt(16),
      target,
      known ? property : 0,
      0,
      0
    };
    Core.xcb_send_event(x.handle, 0, requestor, 0, notify);
  }

  /** Sends the next part, if the property is that of a transfer. An empty part is the last. */
  void propertyDeleted(int requestor, int property, long now) {
    var to = new Destination(requestor, property);
    Transfer transfer = transfers.remove(to);
    if (transfer != null) {
      byte[] part = new byte[Math.min(PART_BYTES, transfer.rest.remaining())];
      transfer.rest.get(part);
      write(to, transfer.type, part);
      if (part.length > 0) {
        transfers.put(to, new Transfer(transfer.type, transfer.rest, now + PATIENCE_MILLIS));
      }
    }
  }

  /** Forgets the transfers of programs that have stopped reading. */
  void expire(long now) {
    transfers.values().removeIf(transfer -> now > transfer.deadline);
  }

  private boolean convert(int target, Destination to, long now) {
    transfers.remove(to);
    if (target == x.atom("TARGETS")) {
      writeNumbers(
          to,
          ATOM,
          Stream.concat(Stream.of("TARGETS", "TIMESTAMP", "TEXT"), ClipboardFormats.TEXT.stream())
              .map(x::atom)
              .toList());
    } else if (target == x.atom("TIMESTAMP")) {
      writeNumbers(to, INTEGER, List.of(since));
    } else if (target == x.atom("TEXT")) {
      send(to, x.atom("UTF8_STRING"), text.getBytes(UTF_8), now);
    } else if (target == x.atom(ClipboardFormats.LATIN_1)) {
      send(to, target, text.getBytes(ISO_8859_1), now);
    } else if (ClipboardFormats.TEXT.stream().anyMatch(name -> x.atom(name) == target)) {
      send(to, target, text.getBytes(UTF_8), now);
    } else {
      return false;
    }
    return true;
  }

  private void send(Destination to, int type, byte[] bytes, long now) {
    if (bytes.length <= PART_BYTES) {
      write(to, type, bytes);
    } else {
      x.selectEvents(to.window, X11Clipboard.PROPERTY_CHANGES);
      writeNumbers(to, x.atom("INCR"), List.of(bytes.length));
      transfers.put(to, new Transfer(type, ByteBuffer.wrap(bytes), now + PATIENCE_MILLIS));
    }
  }

  private void write(Destination to, int type, byte[] bytes) {
    Core.xcb_change_property(x.handle, 0, to.window, to.property, type, 8, bytes.length, bytes);
  }

  private void writeNumbers(Destination to, int type, List<Integer> numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.size()).order(ByteOrder.nativeOrder());
    numbers.forEach(bytes::putInt);
    Core.xcb_change_property(
        x.handle, 0, to.window, to.property, type, 32, numbers.size(), bytes.array());
  }
}
