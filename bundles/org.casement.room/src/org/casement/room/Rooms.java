package org.casement.room;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.casement.encryption.Identity;
import org.casement.room.Presentation.Opened;
import org.casement.room.Workers.Call;
import org.casement.signaling.SignalingBackend;
import org.casement.storage.DataFolder;
import org.casement.transport.Transport;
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
  private final Set<Room> open = ConcurrentHashMap.newKeySet();
  private final Sources sources;
  private final DataFolder folder;
  private final LongSupplier clock;

  @Activate
  public Rooms(@Reference Sources sources) {
    this(
        sources,
        DataFolder.ofThisProcess(),
        () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
  }

  Rooms(Sources sources, DataFolder folder, LongSupplier clock) {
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
    open.forEach(room -> room.withdraw(backend));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addTransport(Transport transport) {
    transports.add(transport);
  }

  void removeTransport(Transport transport) {
    transports.remove(transport);
    open.forEach(room -> room.withdraw(transport));
  }

  /** Blocks until guests can join. Its slow steps run side by side. */
  public Room open(RoomOptions options, RoomListener listener) throws RoomException {
    var thread = new RoomThread();
    var switcher = new Switcher(backends, options.port(), thread);
    Call<Transports> preparing =
        Workers.start(
            Problem.TRANSPORT_UNAVAILABLE,
            "The transport",
            () -> new Transports(transports, options.transport(), thread));
    Call<Opened> opening =
        Workers.start(
            Problem.SOURCE_UNAVAILABLE, "The source", () -> Opened.from(sources, options.source()));
    Call<SignalingLine> hosting =
        Workers.start(
            Problem.SIGNALING_UNAVAILABLE,
            "The signaling backend",
            () -> switcher.open(options.signaling()));
    Call<Identity> reading =
        Workers.start(Problem.STORAGE, "The data folder", () -> Identity.stored(folder));
    try {
      Opened source = opening.await();
      Transports carriers = preparing.await();
      var reception = new Reception(reading.await(), switcher.room(), hosting.await());
      if (options.address().isPresent()) {
        reception.prefer(options.address().get());
      }
      var loop = new RoomLoop(thread, clock, listener::happened);
      var core = new RoomCore(loop, listener, options, reception, carriers, source);
      var room = new Room(thread, core, sources, switcher, open::remove);
      open.add(room);
      thread.start(core, () -> core.begin(source));
      return room;
    } catch (RoomException e) {
      opening.abandon(Opened::close);
      preparing.abandon(Transports::close);
      hosting.abandon(line -> line.close().join());
      thread.stop();
      throw e;
    }
  }
}
