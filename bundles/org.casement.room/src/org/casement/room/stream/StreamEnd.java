package org.casement.room.stream;

import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.casement.room.api.StreamException;
import org.casement.room.media.MediaContext;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.jspecify.annotations.Nullable;

/**
 * What both ends of a stream have in common. Connections belong to the room's thread. Frames come
 * and go on the transport's threads and the plug-in's, under this object's lock, so that a busy
 * room does not disturb the measured delay.
 */
abstract class StreamEnd {
  static final int MAX_PATHS = 8;

  /** The code of a stream that has arrived whole. */
  static final String COMPLETE = "";

  final MediaContext context;
  final String id;
  final Map<Integer, DirectPath> paths = new HashMap<>();
  final Path tunnel = new TunnelPath();

  /** Has neither route until the stream's turn has come. */
  volatile ConnectionParameters parameters = ConnectionParameters.idOnly(0);

  private @Nullable String endedWith;

  StreamEnd(MediaContext context, String id) {
    this.context = context;
    this.id = id;
  }

  abstract void received(Path path, byte[] frame);

  abstract void probed(Path path, byte[] probe);

  /** Takes the other end's offer, answer or ICE candidate. */
  abstract void negotiate(Message.NegotiateStream message);

  /** Call it twice a second. */
  abstract void tick();

  /** Ends the stream from this end, on any thread. */
  final void finish(String code) {
    if (stop(code)) {
      context.post(new Message.CloseStream(id, code));
    }
  }

  /** Wakes whoever reads or writes, and closes the connections. Returns false if it had ended. */
  final synchronized boolean stop(String code) {
    if (endedWith != null) {
      return false;
    }
    endedWith = code;
    notifyAll();
    context.loop().post(this::closePaths);
    return true;
  }

  final synchronized boolean hasEnded() {
    return endedWith != null;
  }

  final void closePaths() {
    paths.values().forEach(DirectPath::close);
    paths.clear();
  }

  final DirectPath connect(int number, Role role) {
    var path = new DirectPath(this, number);
    paths.put(number, path);
    path.connect(role, parameters.ice().orElse(Ice.NONE));
    return path;
  }

  final synchronized void requireOpen() throws StreamException {
    if (endedWith != null) {
      throw new StreamException(endedWith.isEmpty() ? StreamException.CANCELLED : endedWith);
    }
  }

  /** Waits for news, or for this long. The caller holds the lock, and calls it in a loop. */
  final void await(double millis) throws InterruptedIOException {
    try {
      TimeUnit.MICROSECONDS.timedWait(this, (long) (1_000 * Math.min(millis, 1_000)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private final class TunnelPath implements Path {
    @Override
    public void send(byte[] frame) {
      context.post(new Message.Packet(parameters.id(), frame));
    }

    @Override
    public void probe(byte[] probe) {}
  }
}
