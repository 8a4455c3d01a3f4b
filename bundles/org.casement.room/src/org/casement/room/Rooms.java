package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.casement.concurrent.Threads;
import org.casement.encryption.ChannelFactory;
import org.casement.encryption.Encryption;
import org.casement.encryption.InvitationLink;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.room.guest.GuestSession;
import org.casement.room.host.HostSession;
import org.casement.room.host.Invitations;
import org.casement.room.host.MediaServer;
import org.casement.room.host.Passes;
import org.casement.room.host.SignalingEndpoint;
import org.casement.room.host.SignalingSelector;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomLoop;
import org.casement.room.loop.RoomThread;
import org.casement.room.media.TransportSelector;
import org.casement.room.media.VideoSource;
import org.casement.room.model.MissingProvider;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.room.model.SessionListener;
import org.casement.room.session.EventLog;
import org.casement.room.session.RoomSession;
import org.casement.room.source.Sources;
import org.casement.signaling.Dialer;
import org.casement.signaling.SignalingBackend;
import org.casement.tool.Tool;
import org.casement.transport.Forwarder;
import org.casement.transport.Transport;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * The service that opens and joins rooms, with the sources, signaling backends, transports and
 * tools that are installed. It tells the open rooms when one of those is removed.
 */
@Component(service = Rooms.class)
public final class Rooms {
  private final List<SignalingBackend> backends = new CopyOnWriteArrayList<>();
  private final List<Transport> transports = new CopyOnWriteArrayList<>();
  private final List<Dialer> dialers = new CopyOnWriteArrayList<>();
  private final List<Forwarder> forwarders = new CopyOnWriteArrayList<>();
  private final List<Tool> tools = new CopyOnWriteArrayList<>();
  private final Set<RoomHandle> open = ConcurrentHashMap.newKeySet();
  private final Sources sources;
  private final Encryption encryption;
  private final LongSupplier clock;

  /** Registers a room as an OSGi service, and returns what unregisters it. */
  private final Function<Room, Runnable> registry;

  @Activate
  public Rooms(
      BundleContext context, @Reference Sources sources, @Reference Encryption encryption) {
    this(
        sources,
        encryption,
        () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()),
        room -> context.registerService(Room.class, room, null)::unregister);
  }

  Rooms(
      Sources sources,
      Encryption encryption,
      LongSupplier clock,
      Function<Room, Runnable> registry) {
    this.registry = registry;
    this.sources = sources;
    this.encryption = encryption;
    this.clock = clock;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addBackend(SignalingBackend backend) {
    backends.add(backend);
  }

  /** Blocks, because guests can be told of the move only while the old backend still works. */
  void removeBackend(SignalingBackend backend) {
    backends.remove(backend);
    hosted().forEach(room -> room.withdraw(backend));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addDialer(Dialer dialer) {
    dialers.add(dialer);
  }

  void removeDialer(Dialer dialer) {
    dialers.remove(dialer);
    for (RoomHandle room : open) {
      if (room instanceof JoinedRoom joined) {
        joined.withdraw(dialer);
      }
    }
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addTransport(Transport transport) {
    transports.add(transport);
  }

  void removeTransport(Transport transport) {
    transports.remove(transport);
    open.forEach(room -> room.withdraw(transport));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addForwarder(Forwarder forwarder) {
    forwarders.add(forwarder);
  }

  void removeForwarder(Forwarder forwarder) {
    forwarders.remove(forwarder);
    hosted().forEach(room -> room.withdraw(forwarder));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addTool(Tool tool) {
    tools.add(tool);
    open.forEach(room -> room.startTools(tools));
  }

  void removeTool(Tool tool) {
    tools.remove(tool);
    open.forEach(room -> room.withdraw(tool, tools));
  }

  private Stream<HostedRoom> hosted() {
    return open.stream().filter(HostedRoom.class::isInstance).map(HostedRoom.class::cast);
  }

  /** Opens a room, and blocks until guests can join. The slow steps run in parallel. */
  public HostedRoom open(RoomOptions options, SessionListener listener) throws RoomException {
    var thread = new RoomThread<HostSession>();

    ProviderCalls.Call<TransportSelector> preparing = prepare(options, thread);
    ProviderCalls.Call<Optional<VideoSource.Opened>> opening =
        ProviderCalls.start(
            Problem.SOURCE_UNAVAILABLE,
            "The source",
            () ->
                options.source().isEmpty()
                    ? Optional.empty()
                    : Optional.of(VideoSource.Opened.from(sources, options.source())));
    Passes passes = Passes.of(tools);
    var signaling = new SignalingSelector(backends, passes.roomSecret(), options.port(), thread);
    signaling.setSecure(options.https());
    ProviderCalls.Call<SignalingEndpoint> hosting =
        ProviderCalls.start(
            Problem.SIGNALING_UNAVAILABLE,
            "The signaling backend",
            () -> signaling.open(options.signaling()));
    ProviderCalls.Call<Optional<MediaServer>> forwarding =
        ProviderCalls.start(
            Problem.TRANSPORT_UNAVAILABLE,
            "The transport",
            () ->
                MediaServer.open(
                    forwarders, options.transport(), HostSession.mediaServerListener(thread)));
    ProviderCalls.Call<ChannelFactory> loadingKey = loadKey();
    try {
      Optional<VideoSource.Opened> source = opening.await();
      TransportSelector selector = preparing.await();
      Optional<MediaServer> server = forwarding.await();
      options.ice().with(hosting.await().iceServers()).checkForHosting();
      var invitations = new Invitations(loadingKey.await(), signaling.room(), hosting.await());
      invitations.setSecure(options.https());
      if (options.address().isPresent()) {
        invitations.prefer(options.address().get());
      }
      var handle = new CompletableFuture<RoomHandle>();
      var session =
          new HostSession(setup(thread, listener, options, selector, handle), invitations, passes);
      var room = new HostedRoom(thread, session, sources, signaling, forwarders);
      handle.complete(room);
      track(room, thread.start(session, () -> session.begin(options.self(), source, server)));
      return room;
    } catch (RoomException e) {
      ProviderCalls.awaitAbandoned(
          opening.abandon(source -> source.ifPresent(VideoSource.Opened::close)),
          preparing.abandon(TransportSelector::close),
          hosting.abandon(endpoint -> endpoint.close().join()),
          forwarding.abandon(server -> server.ifPresent(open -> open.close().join())),
          loadingKey.abandon(channels -> {}));
      thread.stop();
      throw e;
    }
  }

  /** Throws if the link needs a plug-in that does not run. Joining would report that later. */
  public void requireDialer(String link) throws RoomException {
    String via;
    try {
      via = InvitationLink.parse(link).via();
    } catch (IllegalArgumentException e) {
      throw new RoomException(Problem.USAGE, e);
    }
    if (ProviderCalls.first(dialers, dialer -> dialer.dials(via)).isEmpty()) {
      throw MissingProvider.noDialer(via);
    }
  }

  /** Starts joining a room, without waiting for the host. The listener is told the outcome. */
  public JoinedRoom join(String link, RoomOptions options, SessionListener listener)
      throws RoomException {
    return join(link, options, listener, List.of());
  }

  JoinedRoom join(
      String text, RoomOptions options, SessionListener listener, List<RoomListener> others)
      throws RoomException {
    var thread = new RoomThread<GuestSession>();
    ProviderCalls.Call<TransportSelector> preparing = prepare(options, thread);
    try {
      InvitationLink link = InvitationLink.parse(text);
      ChannelFactory channels = loadKey().await();
      var handle = new CompletableFuture<RoomHandle>();
      var session =
          new GuestSession(
              setup(thread, listener, options, preparing.await(), handle), channels, link, dialers);
      others.forEach(session.model()::addListener);
      var room = new JoinedRoom(thread, session, sources);
      handle.complete(room);
      track(room, thread.start(session, session::begin).thenCompose(begun -> room.whenAdmitted()));
      return room;
    } catch (RoomException | IllegalArgumentException e) {
      ProviderCalls.awaitAbandoned(preparing.abandon(TransportSelector::close));
      thread.stop();
      throw e instanceof RoomException known ? known : new RoomException(Problem.USAGE, e);
    }
  }

  /**
   * Waits up to five seconds for calls to providers, before the process ends. A call that is still
   * running while bundles stop prints a stack trace, or leaves behind a virtual monitor or a room
   * on a media server.
   */
  public void awaitProviders() {
    ProviderCalls.awaitRunning();
  }

  /** Starts the transport. With a media server that is the direct one, which connects to it. */
  private ProviderCalls.Call<TransportSelector> prepare(RoomOptions options, RoomThread<?> thread) {
    return ProviderCalls.start(
        Problem.TRANSPORT_UNAVAILABLE,
        "The transport",
        () ->
            new TransportSelector(
                transports,
                ProviderCalls.first(forwarders, each -> each.accepts(options.transport()))
                        .isPresent()
                    ? TransportSelector.DIRECT
                    : options.transport(),
                thread));
  }

  private ProviderCalls.Call<ChannelFactory> loadKey() {
    return ProviderCalls.start(Problem.STORAGE, "The data folder", encryption::channels);
  }

  private RoomSession.Setup setup(
      RoomThread<?> thread,
      SessionListener listener,
      RoomOptions options,
      TransportSelector selector,
      CompletableFuture<RoomHandle> room) {
    Runnable disconnect = () -> Threads.start("casement-worker", () -> room.join().close());
    Consumer<RoomEvent> events =
        event -> {
          EventLog.record(event);
          listener.happened(event);
        };
    return new RoomSession.Setup(
        new RoomLoop(thread, clock, events), listener, options, sources, selector, disconnect);
  }

  /**
   * Once the room is joined, starts its tools and registers it as a service. Registering runs
   * plug-ins' code, so it happens on another thread.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // A room that is never joined is no service.
  private void track(RoomHandle room, CompletableFuture<Void> joined) {
    open.add(room);
    room.whenClosed().thenRun(() -> open.remove(room));
    joined.thenRun(() -> room.startTools(tools));
    joined
        .thenCompose(
            done ->
                ProviderCalls.start(
                        Problem.INTERNAL, "A plug-in", () -> registry.apply(room.model()))
                    .result())
        .thenAcceptBoth(room.whenClosed(), (withdrawal, done) -> ProviderCalls.attempt(withdrawal));
  }
}
