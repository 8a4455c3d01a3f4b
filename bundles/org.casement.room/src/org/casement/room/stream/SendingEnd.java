package org.casement.room.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.casement.room.api.Recipient;
import org.casement.room.api.StreamException;
import org.casement.room.api.StreamRequest;
import org.casement.room.media.MediaContext;
import org.casement.room.model.Attributes;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.StreamFrames;
import org.casement.transport.Role;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sender's end of a stream. It tries a direct connection and then the tunnel, and opens more
 * connections to a far recipient. The thread that writes does the pacing.
 */
final class SendingEnd extends StreamEnd implements StreamRequest {
  private static final Logger LOG = LoggerFactory.getLogger(SendingEnd.class);

  /** Without a tunnel to fall back to, the first connection gets twelve seconds and not five. */
  private static final int MAX_CONNECT_TICKS = 24;

  private final Message.StartStream start;
  private final OutputStream output = new Output();
  private FrameSender frames;
  private int ticks;
  private boolean isWidened;
  private boolean hasSentEnd;

  SendingEnd(MediaContext context, Message.StartStream start) {
    super(context, start.request().streamId());
    this.start = start;
    parameters = start.connection();
    // A transport's callback waits for the lock, and so finds the field set.
    synchronized (this) {
      frames =
          parameters.ice().isPresent()
              ? new FrameSender(connect(0, Role.SEND_DATA), false, now())
              : throughTunnel();
    }
  }

  @Override
  public Recipient recipient() {
    return start.recipient();
  }

  @Override
  public String argument() {
    return start.request().text();
  }

  @Override
  public OutputStream output() {
    return output;
  }

  @Override
  public void abort(String code) {
    if (!Attributes.isKey(code)) {
      throw new IllegalArgumentException("The code " + code + " is malformed.");
    }
    finish(code);
  }

  @Override
  void negotiate(Message.NegotiateStream message) {
    DirectPath path = paths.get(message.path());
    if (path != null) {
      path.accept(message.data());
    }
  }

  @Override
  synchronized void received(Path path, byte[] frame) {
    if (frame.length == 1 && frame[0] == StreamFrames.ACK) {
      frames.acknowledged(path, now());
      notifyAll();
    }
  }

  @Override
  synchronized void probed(Path path, byte[] probe) {
    frames.probed(probe, now());
  }

  @Override
  synchronized void tick() {
    ticks++;
    paths.values().forEach(DirectPath::tick);
    DirectPath first = paths.get(0);
    if (first == null) {
      return;
    }
    if (!frames.isUp(first)) {
      if (parameters.tunnel() ? first.isDead() : ticks >= MAX_CONNECT_TICKS) {
        closePaths();
        frames = throughTunnel();
      }
    } else if (paths.values().stream().anyMatch(path -> frames.isUp(path) && path.isDead())) {
      finish(StreamException.INTERRUPTED);
    } else if (!isWidened && !hasSentEnd && frames.wantsMorePaths()) {
      isWidened = true;
      LOG.info("Stream {} has a far recipient, and opens more connections", id);
      for (int number = 1; number < MAX_PATHS; number++) {
        frames.add(connect(number, Role.SEND_DATA), now());
      }
    }
  }

  private FrameSender throughTunnel() {
    if (parameters.tunnel()) {
      LOG.info("Stream {} goes through the tunnel", id);
    } else {
      finish(StreamException.NO_ROUTE);
    }
    return new FrameSender(tunnel, true, now());
  }

  private synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    if (hasSentEnd) {
      throw new IOException("The stream is closed.");
    }
    for (int written = 0; written < length; ) {
      requireOpen();
      double now = now();
      int taken = frames.write(bytes, offset + written, length - written, now);
      written += taken;
      if (taken == 0) {
        await(frames.wakeAt(now) - now);
      }
    }
  }

  private synchronized void end() throws IOException {
    while (!hasSentEnd && !hasEnded()) {
      hasSentEnd = frames.end(now());
      if (!hasSentEnd) {
        await(Double.POSITIVE_INFINITY);
      }
    }
  }

  /** The room's clock has whole milliseconds, which is too coarse for pacing. */
  private static double now() {
    return System.nanoTime() / 1e6;
  }

  private final class Output extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, bytes.length);
      SendingEnd.this.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      end();
    }
  }
}
