package org.casement.room.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.casement.room.api.StreamException;
import org.casement.room.media.MediaContext;
import org.casement.room.protocol.Message;
import org.casement.transport.Role;

/** The recipient's end of a stream. It takes frames on whichever paths the sender opens. */
final class ReceivingEnd extends StreamEnd {
  /** The code for a sender that has broken the protocol. */
  private static final String MALFORMED = "malformed";

  final InputStream input = new Input();
  private final FrameReceiver frames = new FrameReceiver();
  private boolean isTunnelled;

  ReceivingEnd(MediaContext context, String id) {
    super(context, id);
  }

  @Override
  void negotiate(Message.NegotiateStream message) {
    int number = message.path();
    if (parameters.ice().isPresent() && number >= 0 && number < MAX_PATHS) {
      DirectPath known = paths.get(number);
      (known == null ? connect(number, Role.RECEIVE_DATA) : known).accept(message.data());
    }
  }

  @Override
  synchronized void received(Path path, byte[] frame) {
    if (hasEnded()) {
      return;
    }
    isTunnelled |= path.equals(tunnel);
    if (!frames.receive(path, frame)) {
      finish(MALFORMED);
    } else if (frames.isComplete()) {
      finish(COMPLETE);
    }
    notifyAll();
  }

  @Override
  void probed(Path path, byte[] probe) {
    if (probe.length == FrameSender.PROBE_BYTES && probe[0] == FrameSender.PING) {
      probe[0] = FrameSender.PONG;
      path.probe(probe);
    }
  }

  /** The sender watches the paths too, but its word may not get through in an outage. */
  @Override
  synchronized void tick() {
    if (isTunnelled) {
      closePaths();
    }
    paths.values().forEach(DirectPath::tick);
    DirectPath first = paths.get(0);
    if (first != null && first.wasHeard() && first.isDead()) {
      finish(StreamException.INTERRUPTED);
    }
  }

  /** What has arrived in order can still be read after the stream has ended early. */
  private synchronized int read(byte[] into, int offset, int most) throws IOException {
    while (true) {
      int count = frames.read(into, offset, most);
      if (count != 0 || most == 0) {
        return count;
      }
      requireOpen();
      await(Double.POSITIVE_INFINITY);
    }
  }

  private final class Input extends InputStream {
    private volatile boolean closed;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int most) throws IOException {
      Objects.checkFromIndexSize(offset, most, into.length);
      if (closed) {
        throw new StreamException(StreamException.CANCELLED);
      }
      return ReceivingEnd.this.read(into, offset, most);
    }

    @Override
    public void close() {
      closed = true;
      finish(StreamException.CANCELLED);
    }
  }
}
