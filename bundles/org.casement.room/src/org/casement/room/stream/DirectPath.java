package org.casement.room.stream;

import java.nio.charset.StandardCharsets;
import org.casement.capture.Frame;
import org.casement.room.protocol.JsonFields;
import org.casement.room.protocol.Message;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.Statistics;
import org.jspecify.annotations.Nullable;

/** One of a stream's connections through the transport. */
final class DirectPath implements Path, ConnectionListener {
  /** Silence is counted in ticks, so that a process that was suspended does not blame the path. */
  private static final int MAX_SILENT_TICKS = 10;

  private static final byte[] KEEP_ALIVE = {0};

  private final StreamEnd owner;
  private final int number;
  private volatile @Nullable Connection connection;
  private volatile boolean heard;
  private volatile boolean used;
  private volatile boolean failed;
  private boolean everHeard;
  private int silentTicks;

  DirectPath(StreamEnd owner, int number) {
    this.owner = owner;
    this.number = number;
  }

  /** Not part of the constructor, because a transport may call back at once. */
  void connect(Role role, Ice ice) {
    connection = owner.context.devices().connect(role, ice, this);
  }

  /** Takes the other end's offer, answer or ICE candidate. */
  void accept(JsonFields data) {
    Connection open = connection;
    if (open != null) {
      open.negotiate(data.toString());
    }
  }

  /** Call it twice a second. */
  void tick() {
    everHeard |= heard;
    silentTicks = heard ? 0 : silentTicks + 1;
    heard = false;
    if (!used) {
      probe(KEEP_ALIVE);
    }
    used = false;
  }

  /** Whether it has failed, or has heard nothing for five seconds. */
  boolean isDead() {
    return failed || silentTicks >= MAX_SILENT_TICKS;
  }

  boolean wasHeard() {
    return everHeard;
  }

  void close() {
    Connection open = connection;
    connection = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void send(byte[] frame) {
    Connection open = connection;
    if (open != null) {
      used = true;
      open.send(frame);
    }
  }

  @Override
  public void probe(byte[] probe) {
    Connection open = connection;
    if (open != null) {
      open.probe(probe);
    }
  }

  @Override
  public void negotiate(String json) {
    JsonFields.parse(json.getBytes(StandardCharsets.UTF_8))
        .forEach(data -> owner.context.post(new Message.NegotiateStream(owner.id, number, data)));
  }

  @Override
  public void received(byte[] message) {
    heard = true;
    owner.received(this, message);
  }

  @Override
  public void probed(byte[] probe) {
    heard = true;
    owner.probed(this, probe);
  }

  @Override
  public void failed(String reason) {
    failed = true;
  }

  /** The other end's reason is on its way through the hub. Without one, the silence tells. */
  @Override
  public void closed() {}

  @Override
  public void receivedVideo(Frame frame) {}

  @Override
  public void receivedSound(short[] samples) {}

  @Override
  public void measured(Statistics statistics) {}
}
