package org.casement.transport.webrtc;

import dev.onvoid.webrtc.PeerConnectionFactory;
import dev.onvoid.webrtc.PeerConnectionObserver;
import dev.onvoid.webrtc.RTCConfiguration;
import dev.onvoid.webrtc.RTCIceCandidate;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCPeerConnectionIceErrorEvent;
import dev.onvoid.webrtc.RTCPeerConnectionState;
import dev.onvoid.webrtc.RTCRtpTransceiver;
import dev.onvoid.webrtc.media.video.VideoFrame;
import java.util.Optional;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;
import org.casement.transport.TransportException;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;

/** The life of one peer connection. Its fields belong to the engine's thread. */
final class DirectConnection implements Connection {
  private record Parts(
      PeerConnectionFactory factory,
      RTCPeerConnection peer,
      Negotiation negotiation,
      Optional<DataLane> data,
      Optional<ProbeLane> probes) {}

  private static final I420Frames FRAMES = new I420Frames();

  private final Engine engine;
  private final Role role;
  private final Meter meter = new Meter();
  private final DetachableListener listener;
  private final Consumer<DirectConnection> onClose;
  private @Nullable Parts parts;
  private @Nullable VideoLane video;
  private @Nullable SoundLane sound;
  private @Nullable Intake intake;
  private boolean connected;
  private boolean closed;

  DirectConnection(
      Engine engine, Role role, ConnectionListener listener, Consumer<DirectConnection> onClose) {
    this.role = role;
    this.engine = engine;
    this.listener = new DetachableListener(listener);
    this.onClose = onClose;
  }

  void open(Ice ice, String udpPorts) {
    whileOpen(
        () -> {
          try {
            create(
                role == Role.RECEIVE_SOUND ? engine.loadForListening() : engine.load(),
                Configurations.of(ice, PortRange.parse(udpPorts)));
          } catch (TransportException e) {
            fail(String.valueOf(e.getMessage()));
          }
        });
  }

  void abandon(String reason) {
    engine.post(() -> fail(reason));
  }

  @Override
  public void negotiate(String json) {
    withParts(open -> open.negotiation.receive(json));
  }

  @Override
  public void send(byte[] message) {
    withParts(open -> open.data.ifPresent(lane -> lane.send(message)));
  }

  @Override
  public void sendVideo(Frame picture, VideoLayout layout) {
    VideoFrame frame;
    try {
      frame = FRAMES.convert(picture, layout);
    } catch (Exception e) {
      abandon("A video frame could not be made (" + e.getMessage() + ").");
      return;
    }
    withParts(open -> video(open).push(frame));
    engine.post(frame::release);
  }

  @Override
  public void sendSound(short[] samples) {
    whileOpen(
        () -> {
          if (sound != null && connected) {
            sound.push(samples);
          }
        });
  }

  @Override
  public void probe(byte[] probe) {
    withParts(open -> open.probes.ifPresent(lane -> lane.send(probe)));
  }

  @Override
  public void measure() {
    withParts(
        open ->
            open.peer.getStats(report -> whileOpen(() -> listener.measured(meter.read(report)))));
  }

  @Override
  public void limitVideo(int kilobitsPerSecond) {
    withParts(open -> video(open).limit(kilobitsPerSecond));
  }

  @Override
  public void close() {
    engine.post(this::dispose);
  }

  private void create(PeerConnectionFactory factory, RTCConfiguration configuration) {
    RTCPeerConnection peer = factory.createPeerConnection(configuration, new Observer());
    var negotiation =
        new Negotiation(peer, role.sends(), this::whileOpen, listener::negotiate, this::fail);
    Optional<RTCPeerConnection> withChannels = Optional.of(peer).filter(any -> !role.forwards());
    var made =
        new Parts(
            factory,
            peer,
            negotiation,
            withChannels.map(
                own ->
                    new DataLane(
                        own, this::whileOpen, listener::received, this::hungUp, this::fail)),
            withChannels.map(own -> new ProbeLane(own, this::whileOpen, listener::probed)));
    parts = made;
    if (role == Role.SEND_SOUND || role == Role.FORWARD_SOUND) {
      sound = new SoundLane(factory, peer);
    }
    if (role == Role.FORWARD_PICTURE) {
      video(made);
    } else if (role.sends()) {
      negotiation.offer();
    }
  }

  /** Added on first use, because even an idle track keeps WebRTC's timers running. */
  private VideoLane video(Parts open) {
    if (video == null) {
      video = new VideoLane(open.factory, open.peer, this::whileOpen);
      open.negotiation.offer();
    }
    return video;
  }

  private void withParts(Consumer<Parts> action) {
    whileOpen(
        () -> {
          if (parts != null) {
            action.accept(parts);
          }
        });
  }

  private void whileOpen(Runnable task) {
    engine.post(
        () -> {
          try {
            if (!closed) {
              task.run();
            }
          } catch (RuntimeException | Error e) {
            // webrtc-java reports bad input as a plain Error.
            fail("The connection failed (" + e + ").");
          }
        });
  }

  private void hungUp() {
    listener.closed();
    dispose();
  }

  private void fail(String reason) {
    if (!closed) {
      listener.failed(reason);
      dispose();
    }
  }

  /** In the one order that is known not to crash. */
  private void dispose() {
    Parts open = parts;
    parts = null;
    closed = true;
    listener.detach();
    onClose.accept(this);
    if (intake != null) {
      intake.stop();
      intake = null;
    }
    if (open != null) {
      open.data.ifPresent(DataLane::close);
      open.probes.ifPresent(ProbeLane::close);
      open.peer.close();
      open.probes.ifPresent(ProbeLane::dispose);
      open.data.ifPresent(DataLane::dispose);
    }
    if (video != null) {
      video.dispose();
      video = null;
    }
    if (sound != null) {
      sound.dispose();
      sound = null;
    }
  }

  private final class Observer implements PeerConnectionObserver {
    @Override
    public void onIceCandidate(RTCIceCandidate candidate) {
      withParts(open -> open.negotiation.send(candidate));
    }

    @Override
    public void onIceCandidateError(RTCPeerConnectionIceErrorEvent event) {
      whileOpen(() -> listener.serverFailed(event.getUrl(), event.getErrorCode()));
    }

    @Override
    public void onTrack(RTCRtpTransceiver transceiver) {
      whileOpen(
          () -> {
            if (!role.sends() && intake == null) {
              intake =
                  new Intake(
                      transceiver.getReceiver().getTrack(),
                      listener,
                      DirectConnection.this::abandon);
              intake.start();
            }
          });
    }

    @Override
    public void onConnectionChange(RTCPeerConnectionState state) {
      whileOpen(
          () -> {
            connected |= state == RTCPeerConnectionState.CONNECTED;
            if (state == RTCPeerConnectionState.FAILED) {
              fail(
                  connected
                      ? "The network path broke."
                      : "No network path was found; a firewall may be blocking UDP.");
            }
          });
    }
  }
}
