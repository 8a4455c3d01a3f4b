package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.casement.encryption.Identity;
import org.casement.encryption.InvitationLink;
import org.casement.room.Presentation.Opened;
import org.casement.room.Workers.Call;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.SignalingBackend;
import org.casement.storage.DataFolder;
import org.casement.tool.Tool;
import org.casement.transport.Forwarder;
import org.casement.transport.Transport;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Opens rooms from the sources, backends and transports that are installed. */
@Component(service = Rooms.class)
public final class Rooms {
  private final List<SignalingBackend> backends = new CopyOnWriteArrayList<>();
  private final List<Transport> transports = new CopyOnWriteArrayList<>();
  private final List<Dialer> dialers = new CopyOnWriteArrayList<>();
  private final List<Forwarder> forwarders = new CopyOnWriteArrayList<>();
  private final List<Tool> tools = new CopyOnWriteArrayList<>();
  private final Set<Attendance> open = ConcurrentHashMap.newKeySet();
  private final Sources sources;
  private final DataFolder folder;
  private final LongSupplier clock;

  /** Makes a room a service, and returns what withdraws it. */
  private final Function<Room, Runnable> registry;

  @Activate
  public Rooms(BundleContext context, @Reference Sources sources) {
    this(
        sources,
        DataFolder.ofThisProcess(),
        () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()),
        room -> context.registerService(Room.class, room, null)::unregister);
  }

  Rooms(Sources sources, DataFolder folder, LongSupplier clock, Function<Room, Runnable> registry) {
    this.registry = registry;
    this.sources = sources;
    this.folder = folder;
    this.clock = clock;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addBackend(SignalingBackend backend) {
    backends.add(backend);
  }

  /** Waits, because guests can be told where to go only while the backend still works. */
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
    for (Attendance room : open) {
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
    open.forEach(room -> room.equip(tools));
  }

  void removeTool(Tool tool) {
    tools.remove(tool);
    open.forEach(room -> room.withdraw(tool, tools));
  }

  private Stream<HostedRoom> hosted() {
    return open.stream().filter(HostedRoom.class::isInstance).map(HostedRoom.class::cast);
  }

  /** Blocks until guests can join. Its slow steps run side by side. */
  public HostedRoom open(RoomOptions options, AttendanceListener listener) throws RoomException {
    options.ice().forHosting();
    var thread = new RoomThread<RoomCore>();

    Call<Transports> preparing = prepare(options, thread);
    Call<Optional<Opened>> opening =
        Workers.start(
            Problem.SOURCE_UNAVAILABLE,
            "The source",
            () ->
                options.source().isEmpty()
                    ? Optional.empty()
                    : Optional.of(Opened.from(sources, options.source())));
    Passes passes = Passes.of(tools);
    var switcher = new Switcher(backends, passes.roomSecret(), options.port(), thread);
    switcher.setSecure(options.https());
    Call<SignalingLine> hosting =
        Workers.start(
            Problem.SIGNALING_UNAVAILABLE,
            "The signaling backend",
            () -> switcher.open(options.signaling()));
    Call<Optional<MediaServer>> forwarding =
        Workers.start(
            Problem.TRANSPORT_UNAVAILABLE,
            "The transport",
            () -> Forwarding.open(forwarders, options.transport(), thread));
    Call<Identity> reading =
        Workers.start(Problem.STORAGE, "The data folder", () -> Identity.stored(folder));
    try {
      Optional<Opened> source = opening.await();
      Transports carriers = preparing.await();
      Optional<MediaServer> server = forwarding.await();
      var reception = new Reception(reading.await(), switcher.room(), hosting.await());
      reception.setSecure(options.https());
      if (options.address().isPresent()) {
        reception.prefer(options.address().get());
      }
      var made = new CompletableFuture<Attendance>();
      var core = new RoomCore(setup(thread, listener, options, carriers, made), reception, passes);
      var room = new HostedRoom(thread, core, sources, switcher, forwarders);
      made.complete(room);
      track(room, thread.start(core, () -> core.begin(options.self(), source, server)));
      return room;
    } catch (RoomException e) {
      Workers.settle(
          opening.abandon(source -> source.ifPresent(Opened::close)),
          preparing.abandon(Transports::close),
          hosting.abandon(line -> line.close().join()),
          forwarding.abandon(server -> server.ifPresent(open -> open.close().join())),
          reading.abandon(identity -> {}));
      thread.stop();
      throw e;
    }
  }

  /** Returns once it has begun to knock. The listener hears how that goes. */
  public JoinedRoom join(String link, RoomOptions options, AttendanceListener listener)
      throws RoomException {
    return join(link, options, listener, List.of());
  }

  JoinedRoom join(
      String text, RoomOptions options, AttendanceListener listener, List<RoomListener> others)
      throws RoomException {
    var thread = new RoomThread<GuestCore>();
    Call<Transports> preparing = prepare(options, thread);
    try {
      InvitationLink link = InvitationLink.parse(text);
      Identity identity =
          Workers.start(Problem.STORAGE, "The data folder", () -> Identity.stored(folder)).await();
      var made = new CompletableFuture<Attendance>();
      var core =
          new GuestCore(
              setup(thread, listener, options, preparing.await(), made), identity, link, dialers);
      others.forEach(core.seat::addListener);
      var room = new JoinedRoom(thread, core, sources);
      made.complete(room);
      track(
          room,
          thread
              .start(
                  core,
                  () ->
                      core.uplink.open(
                          new Entrance(link.page(), "", link.via()), link.destination()))
              .thenCompose(begun -> room.whenAdmitted()));
      return room;
    } catch (RoomException | IllegalArgumentException e) {
      Workers.settle(preparing.abandon(Transports::close));
      thread.stop();
      throw e instanceof RoomException known ? known : new RoomException(Problem.USAGE, e);
    }
  }

  /**
   * Lets calls to providers end before the process does, for five seconds at most. One that is
   * under way while bundles stop fails loudly, or leaves a monitor or a server's room behind.
   */
  public void awaitProviders() {
    Workers.awaitUnderWay();
  }

  /** Connections to a media server are made as direct ones are. */
  private Call<Transports> prepare(RoomOptions options, RoomThread<?> thread) {
    return Workers.start(
        Problem.TRANSPORT_UNAVAILABLE,
        "The transport",
        () ->
            new Transports(
                transports,
                Workers.first(forwarders, each -> each.accepts(options.transport())).isPresent()
                    ? Transports.DIRECT
                    : options.transport(),
                thread));
  }

  private Core.Setup setup(
      RoomThread<?> thread,
      AttendanceListener listener,
      RoomOptions options,
      Transports carriers,
      CompletableFuture<Attendance> room) {
    Runnable disconnect =
        () -> Workers.daemon("casement-worker", () -> room.join().close()).start();
    return new Core.Setup(
        new RoomLoop(thread, clock, listener::happened),
        listener,
        options,
        sources,
        carriers,
        disconnect);
  }

  /** Registering runs plug-ins' code, so it is left to a worker. */
  @SuppressWarnings("FutureReturnValueIgnored") // A room that is never entered is never a service.
  private void track(Attendance room, CompletableFuture<Void> entered) {
    open.add(room);
    room.whenClosed().thenRun(() -> open.remove(room));
    entered.thenRun(() -> room.equip(tools));
    entered
        .thenCompose(
            done ->
                Workers.start(Problem.INTERNAL, "A plug-in", () -> registry.apply(room.model()))
                    .result())
        .thenAcceptBoth(room.whenClosed(), (withdrawal, done) -> Workers.attempt(withdrawal));
  }
}
