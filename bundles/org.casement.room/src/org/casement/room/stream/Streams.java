package org.casement.room.stream;

import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.casement.room.api.StreamException;
import org.casement.room.api.StreamRequest;
import org.casement.room.media.MediaContext;
import org.casement.room.protocol.Message;

/** One participant's ends of all its streams. They belong to the room's thread. */
public final class Streams {
  private final MediaContext context;
  private final Map<String, StreamEnd> byId = new HashMap<>();
  private final AtomicInteger lastNumber = new AtomicInteger();
  private boolean closed;

  public Streams(MediaContext context) {
    this.context = context;
  }

  /** Asks the hub for a stream of an offer. Any thread may call it. */
  public InputStream open(String ownId, String offerId, String argument) {
    var end = new ReceivingEnd(context, ownId + ".s" + lastNumber.incrementAndGet());
    context
        .loop()
        .post(
            () -> {
              if (closed) {
                end.stop(StreamException.LEFT);
              } else {
                byId.put(end.id, end);
                context.hub().accept(new Message.OpenStream(end.id, offerId, argument));
              }
            },
            () -> end.stop(StreamException.LEFT));
    return end.input;
  }

  /** Starts a stream of one of this participant's offers. */
  public StreamRequest send(Message.StartStream start) {
    var end = new SendingEnd(context, start);
    StreamEnd replaced = byId.put(end.id, end);
    if (replaced != null) {
      replaced.stop(StreamException.CANCELLED);
    }
    return end;
  }

  /** Takes a message from the hub, and ignores it unless it is about one of these streams. */
  public void receive(Message message) {
    if (message instanceof Message.StartStream start
        && byId.get(start.request().streamId()) instanceof ReceivingEnd end) {
      end.parameters = start.connection();
    } else if (message instanceof Message.NegotiateStream negotiate) {
      StreamEnd end = byId.get(negotiate.streamId());
      if (end != null && !end.hasEnded()) {
        end.negotiate(negotiate);
      }
    } else if (message instanceof Message.CloseStream close) {
      StreamEnd end = byId.remove(close.streamId());
      if (end != null) {
        end.stop(close.code());
      }
    } else if (message instanceof Message.Packet packet) {
      byId.values().stream()
          .filter(end -> end.parameters.tunnel() && end.parameters.id() == packet.connectionId())
          .forEach(end -> end.received(end.tunnel, packet.payload()));
    }
  }

  /** Call it twice a second. */
  public void tick() {
    byId.values().removeIf(StreamEnd::hasEnded);
    byId.values().forEach(StreamEnd::tick);
  }

  public void close() {
    closed = true;
    for (StreamEnd end : byId.values()) {
      end.stop(StreamException.LEFT);
      end.closePaths();
    }
    byId.clear();
  }
}
