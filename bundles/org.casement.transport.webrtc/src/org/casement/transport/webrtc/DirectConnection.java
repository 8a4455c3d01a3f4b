package org.casement.transport.webrtc;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.onvoid.webrtc.PeerConnectionFactory;
import dev.onvoid.webrtc.PeerConnectionObserver;
import dev.onvoid.webrtc.RTCIceCandidate;
import dev.onvoid.webrtc.RTCPeerConnection;
import dev.onvoid.webrtc.RTCPeerConnectionIceErrorEvent;
import dev.onvoid.webrtc.RTCPeerConnectionState;
import dev.onvoid.webrtc.RTCRtpTransceiver;
import dev.onvoid.webrtc.RTCStatsReport;
import dev.onvoid.webrtc.media.video.VideoFrame;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.casement.capture.Frame;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.LinkEstimate;
import org.casement.transport.Role;
import org.casement.transport.TransportException;
import org.casement.transport.VideoLayout;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One WebRTC peer connection, from creation to disposal. Any thread may call it: each call is
 * posted to the engine's thread, which alone uses the mutable fields.
 */
final class DirectConnection implements Connection {
  private static final Logger LOG = LoggerFactory.getLogger(DirectConnection.class);

  /** The native objects, which exist only between opening and disposal. */
  private record Parts(
      PeerConnectionFactory factory,
      RTCPeerConnection peer,
      Negotiation negotiation,
      Optional<PictureChannel> data,
      Optional<ProbeChannel> probes) {}

  private static final I420Frames FRAMES = new I420Frames();
  private static final AtomicInteger NUMBERS = new AtomicInteger();

  /** Tells connections apart in the log. */
  private final int number = NUMBERS.incrementAndGet();

  private final Engine engine;
  private final PortBudget ports;
  private final Role role;
  private final StatsReader stats = new StatsReader();
  private final DetachableListener listener;
  private final Consumer<DirectConnection> onClose;
  private @Nullable Parts parts;
  private volatile @Nullable Multipath multipath;
  private @Nullable VideoSender video;
  private @Nullable AudioSender audio;
  private @Nullable RemoteTrackSink sink;
  private String loggedRoute = "";
  private boolean connected;
  private boolean closed;

  DirectConnection(
      Engine engine,
      PortBudget ports,
      Role role,
      ConnectionListener listener,
      Consumer<DirectConnection> onClose) {
    this.role = role;
    this.engine = engine;
    this.ports = ports;
    this.listener = new DetachableListener(listener);
    this.onClose = onClose;
  }

  void open(Ice ice, String udpPorts) {
    whileOpen(
        () -> {
          try {
            PeerConnectionFactory factory =
                role == Role.RECEIVE_SOUND ? engine.loadForReceivingAudio() : engine.load();
            create(new ExtraConnections.Settings(factory, ice, PortRange.parse(udpPorts), ports));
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
    withParts(open -> negotiate(open, JsonParser.parseString(json).getAsJsonObject()));
  }

  @Override
  public void send(byte[] message) {
    withParts(
        open -> {
          if (multipath instanceof MultipathSender sender) {
            sender.send(message);
          } else {
            open.data.ifPresent(channel -> channel.send(message));
          }
        });
  }

  @Override
  public Optional<LinkEstimate> linkEstimate() {
    return multipath instanceof MultipathSender sender ? sender.estimate() : Optional.empty();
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
    withParts(
        open -> {
          video(open).push(frame);
          if (multipath instanceof MultipathSender sender) {
            sender.videoSent();
          }
        });
    engine.post(frame::release);
  }

  @Override
  public void sendSound(short[] samples) {
    whileOpen(
        () -> {
          if (audio != null && connected) {
            audio.push(samples);
          }
        });
  }

  @Override
  public void expectMusic() {
    withParts(open -> open.negotiation.expectMusic());
  }

  @Override
  public void probe(byte[] probe) {
    withParts(open -> open.probes.ifPresent(channel -> channel.send(probe)));
  }

  @Override
  public void measure() {
    withParts(open -> open.peer.getStats(report -> whileOpen(() -> measured(report))));
  }

  @Override
  public void limitVideo(int kilobitsPerSecond) {
    withParts(open -> video(open).limit(kilobitsPerSecond));
  }

  @Override
  public void close() {
    engine.post(this::dispose);
  }

  private void negotiate(Parts open, JsonObject message) {
    if (message.has("path")) {
      if (multipath != null) {
        multipath.negotiate(message.get("path").getAsInt(), message);
      }
      return;
    }
    if (multipath != null && message.has("sdp")) {
      multipath.described(message);
    }
    open.negotiation.receive(message);
  }

  private void signal(JsonObject message) {
    if (multipath != null && message.has("sdp") && !message.has("path")) {
      multipath.describe(message);
    }
    listener.negotiate(message.toString());
  }

  /** Takes a message of data channel 0, on a native thread. */
  private void received(byte[] message) {
    listener.received(message);
    if (multipath instanceof MultipathReceiver receiver) {
      whileOpen(receiver::countEarlierMessage);
    }
  }

  private void measured(RTCStatsReport report) {
    listener.measured(stats.read(report, multipath == null ? 0 : multipath.extraBytesSent()));
    String route = StatsReader.route(report);
    if (!route.isEmpty() && !route.equals(loggedRoute)) {
      loggedRoute = route;
      LOG.info("Peer connection {} ({}) uses the route {}", number, role, route);
    }
  }

  private void create(ExtraConnections.Settings settings) {
    boolean carriesData = role == Role.SEND_DATA || role == Role.RECEIVE_DATA;
    if (carriesData && !ports.hasRoomForData(settings.ports())) {
      fail("The UDP ports are kept for pictures and sound.");
      return;
    }
    PeerConnectionFactory factory = settings.factory();
    RTCPeerConnection peer =
        factory.createPeerConnection(
            Configurations.of(settings.ice(), settings.ports()), new Observer());
    var negotiation =
        new Negotiation(peer, role.sends(), this::whileOpen, this::signal, this::fail);
    Optional<RTCPeerConnection> withChannels = Optional.of(peer).filter(any -> !role.forwards());
    var timers = new Timers();
    var created =
        new Parts(
            factory,
            peer,
            negotiation,
            withChannels.map(
                own ->
                    new PictureChannel(
                        own, timers, this::received, this::closedByPeer, this::fail)),
            withChannels.map(own -> new ProbeChannel(own, this::whileOpen, listener::probed)));
    parts = created;
    ports.addSubscription(settings.ports());
    var extras = new ExtraConnections(settings, role.sends(), timers, this::signal);
    if (role == Role.SEND_PICTURE) {
      multipath = new MultipathSender(number, peer, created.data.orElseThrow(), extras, timers);
    } else if (role == Role.RECEIVE_PICTURE) {
      multipath = new MultipathReceiver(peer, extras, timers, listener::received);
    }
    LOG.debug("Peer connection {} ({}) was created", number, role);
    if (role == Role.SEND_SOUND || role == Role.FORWARD_SOUND) {
      audio = new AudioSender(factory, peer);
    }
    if (role == Role.FORWARD_PICTURE) {
      video(created);
    } else if (role.sends()) {
      negotiation.offer();
    }
  }

  /**
   * Returns the video sender. It is added on first use, because even an idle track keeps WebRTC's
   * timers running.
   */
  private VideoSender video(Parts open) {
    if (video == null) {
      video = new VideoSender(open.factory, open.peer, this::whileOpen, role, this::linkEstimate);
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

  /**
   * Posts a task to the engine's thread. It is skipped after closing, and fails the connection if
   * it throws.
   */
  private void whileOpen(Runnable task) {
    engine.post(() -> runIfOpen(task));
  }

  private void runIfOpen(Runnable task) {
    try {
      if (!closed) {
        task.run();
      }
    } catch (RuntimeException | Error e) {
      // webrtc-java reports bad input as a plain Error.
      fail("The connection failed (" + e + ").");
    }
  }

  private void closedByPeer() {
    listener.closed();
    dispose();
  }

  private void fail(String reason) {
    if (!closed) {
      // The reason is not logged, because it may quote SDP.
      LOG.info("Peer connection {} ({}) has failed", number, role);
      listener.failed(reason);
      dispose();
    }
  }

  /** Releases everything, in the only order that is known not to crash the native library. */
  private void dispose() {
    Parts open = parts;
    parts = null;
    closed = true;
    listener.detach();
    onClose.accept(this);
    if (sink != null) {
      sink.stop();
      sink = null;
    }
    if (open != null) {
      LOG.info("Peer connection {} ({}) is closed", number, role);
      ports.removeSubscription();
      Optional<Multipath> paths = Optional.ofNullable(multipath);
      multipath = null;
      paths.ifPresent(Multipath::close);
      open.data.ifPresent(PictureChannel::close);
      open.probes.ifPresent(ProbeChannel::close);
      open.peer.close();
      paths.ifPresent(Multipath::dispose);
      open.probes.ifPresent(ProbeChannel::dispose);
      open.data.ifPresent(PictureChannel::dispose);
    }
    if (video != null) {
      video.dispose();
      video = null;
    }
    if (audio != null) {
      audio.dispose();
      audio = null;
    }
  }

  private final class Timers implements Scheduler {
    @Override
    public void execute(Runnable task) {
      whileOpen(task);
    }

    @Override
    public void schedule(Runnable task, double delayMillis) {
      engine.schedule(() -> runIfOpen(task), delayMillis);
    }
  }

  /** Receives native callbacks. They only post, because one that throws aborts the JVM. */
  private final class Observer implements PeerConnectionObserver {
    @Override
    public void onIceCandidate(RTCIceCandidate candidate) {
      withParts(open -> open.negotiation.send(candidate));
    }

    @Override
    public void onIceCandidateError(RTCPeerConnectionIceErrorEvent event) {
      whileOpen(
          () -> {
            LOG.debug(
                "Peer connection {} got error {} from a STUN or TURN server",
                number,
                event.getErrorCode());
            listener.serverFailed(event.getUrl(), event.getErrorCode());
          });
    }

    @Override
    public void onTrack(RTCRtpTransceiver transceiver) {
      whileOpen(
          () -> {
            if (!role.sends() && sink == null) {
              sink =
                  new RemoteTrackSink(
                      transceiver.getReceiver().getTrack(),
                      listener,
                      DirectConnection.this::abandon);
              sink.start();
            }
          });
    }

    @Override
    public void onConnectionChange(RTCPeerConnectionState state) {
      whileOpen(
          () -> {
            LOG.info("Peer connection {} ({}) is {}", number, role, state);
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
