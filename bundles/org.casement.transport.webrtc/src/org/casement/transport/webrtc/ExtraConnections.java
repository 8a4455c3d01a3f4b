package org.casement.transport.webrtc;

import com.google.gson.JsonObject;
import dev.onvoid.webrtc.PeerConnectionFactory;
import dev.onvoid.webrtc.PeerConnectionObserver;
import dev.onvoid.webrtc.RTCIceCandidate;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCPeerConnectionState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.casement.transport.Ice;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The further peer connections of one subscription, each with only a {@link PacketChannel}. Each
 * has an SCTP congestion window of its own, and together they can fill a link that loses packets.
 * One that fails is closed and not replaced. Its methods run on the engine's thread.
 */
final class ExtraConnections {
  /** The most that a subscriber accepts. */
  static final int MAX_PATHS = 8;

  /** What the subscription's own connection was made with. */
  record Settings(PeerConnectionFactory factory, Ice ice, PortRange ports, PortBudget budget) {}

  private static final Logger LOG = LoggerFactory.getLogger(ExtraConnections.class);

  private final Settings settings;
  private final boolean isOfferer;
  private final Executor whileOpen;
  private final Consumer<JsonObject> signaling;
  private final Map<Integer, Extra> connections = new HashMap<>();

  ExtraConnections(
      Settings settings, boolean isOfferer, Executor whileOpen, Consumer<JsonObject> signaling) {
    this.settings = settings;
    this.isOfferer = isOfferer;
    this.whileOpen = whileOpen;
    this.signaling = signaling;
  }

  /** Opens the connection with this number, unless it has existed or there is no port for it. */
  void open(int path, int lifetimeMillis, PacketChannel.Listener listener) {
    if (path >= 1
        && path <= MAX_PATHS
        && !connections.containsKey(path)
        && settings.budget.hasRoom(settings.ports)) {
      try {
        var extra = new Extra(path, lifetimeMillis, listener);
        connections.put(path, extra);
        settings.budget.add(extra);
        if (isOfferer) {
          extra.run(extra.negotiation::offer);
        }
      } catch (RuntimeException | Error e) {
        LOG.debug("An extra connection could not be created", e);
      }
    }
  }

  void receive(int path, JsonObject message) {
    Extra extra = connections.get(path);
    if (extra != null) {
      extra.run(() -> extra.negotiation.receive(message));
    }
  }

  boolean areAllOpen() {
    return connections.values().stream().allMatch(extra -> extra.closed || extra.channel.isOpen());
  }

  long countOpen() {
    return connections.values().stream().filter(extra -> extra.channel.isOpen()).count();
  }

  long sentBytes() {
    return connections.values().stream().mapToLong(extra -> extra.channel.sentBytes()).sum();
  }

  /** Frees the ports of connections that have not come up. ICE never fails without an answer. */
  void closeUnopened() {
    connections.values().stream().filter(extra -> !extra.channel.isOpen()).forEach(Extra::close);
  }

  void close() {
    List.copyOf(connections.values()).forEach(Extra::close);
  }

  private final class Extra implements PeerConnectionObserver, PortBudget.Extra {
    private final RTCPeerConnection peer;
    private final Negotiation negotiation;
    private final PacketChannel channel;
    private boolean closed;

    Extra(int path, int lifetimeMillis, PacketChannel.Listener listener) {
      peer =
          settings.factory.createPeerConnection(
              Configurations.of(settings.ice, settings.ports), this);
      negotiation =
          new Negotiation(
              peer,
              isOfferer,
              this::run,
              message -> {
                message.addProperty("path", path);
                signaling.accept(message);
              },
              reason -> close());
      channel = new PacketChannel(peer, lifetimeMillis, whileOpen, listener);
    }

    /** Posts a task. If it throws, only this connection is closed. */
    void run(Runnable task) {
      whileOpen.execute(
          () -> {
            try {
              if (!closed) {
                task.run();
              }
            } catch (RuntimeException | Error e) {
              // The error is not logged, because it may quote SDP.
              close();
            }
          });
    }

    @Override
    public void onIceCandidate(RTCIceCandidate candidate) {
      run(() -> negotiation.send(candidate));
    }

    @Override
    public void onConnectionChange(RTCPeerConnectionState state) {
      if (state == RTCPeerConnectionState.FAILED) {
        run(this::close);
      }
    }

    @Override
    public void close() {
      if (!closed) {
        closed = true;
        settings.budget.remove(this);
        channel.close();
        peer.close();
        channel.dispose();
      }
    }
  }
}
