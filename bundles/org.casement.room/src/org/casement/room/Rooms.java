package org.casement.room;

import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.casement.encryption.Identity;
import org.casement.encryption.Invitation;
import org.casement.picture.Broadcast;
import org.casement.room.Presentation.Opened;
import org.casement.room.Workers.Call;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousRequest;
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

  void removeBackend(SignalingBackend backend) {
    backends.remove(backend);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addTransport(Transport transport) {
    transports.add(transport);
  }

  void removeTransport(Transport transport) {
    transports.remove(transport);
  }

  /** Blocks until guests can join. Its slow steps run side by side. */
  public Room open(RoomOptions options, RoomListener listener) throws RoomException {
    Call<Transport> preparing =
        Workers.start(Problem.TRANSPORT_UNAVAILABLE, "The transport", () -> prepare(options));
    Call<Opened> opening =
        Workers.start(
            Problem.SOURCE_UNAVAILABLE, "The source", () -> Opened.from(sources, options.source()));
    var thread = new RoomThread();
    Call<Reception> hosting =
        Workers.start(
            Problem.SIGNALING_UNAVAILABLE, "The signaling backend", () -> host(options, thread));
    try {
      Opened source = opening.await();
      Transport transport = preparing.await();
      return assemble(options, listener, thread, source, transport, hosting.await());
    } catch (RoomException e) {
      opening.abandon(Opened::close);
      hosting.abandon(Reception::close);
      thread.stop();
      throw e;
    }
  }

  private Room assemble(
      RoomOptions options,
      RoomListener listener,
      RoomThread thread,
      Opened source,
      Transport transport,
      Reception reception) {
    var loop = new RoomLoop(thread, clock, listener::happened);
    var broadcast = new Broadcast();
    var doorman = new Doorman(options.admission());
    var roster = new Roster(loop, reception, doorman, transport, broadcast);
    var presentation =
        new Presentation(loop, broadcast, source.capture().info(), options.quality());
    thread.start(
        new RoomCore(loop, listener, reception, doorman, roster, presentation),
        () -> {
          loop.emit(new RoomEvent.Opened(reception.links()));
          presentation.show(source);
        });
    return new Room(thread, sources, broadcast, reception);
  }

  private Transport prepare(RoomOptions options) throws Exception {
    for (Transport transport : transports) {
      if (transport.accepts(options.transport())) {
        transport.prepare();
        return transport;
      }
    }
    throw new RoomException(
        Problem.TRANSPORT_UNAVAILABLE,
        "No transport of the kind \"%s\" is installed; use direct."
            .formatted(kind(options.transport())));
  }

  private Reception host(RoomOptions options, RoomThread thread) throws Exception {
    SignalingBackend backend =
        backends.stream()
            .filter(candidate -> candidate.accepts(options.signaling()))
            .findFirst()
            .orElseThrow(
                () ->
                    new RoomException(
                        Problem.SIGNALING_UNAVAILABLE,
                        "No signaling backend of the kind \"%s\" is installed; use lan."
                            .formatted(kind(options.signaling()))));
    Call<Identity> reading =
        Workers.start(Problem.STORAGE, "The data folder", () -> Identity.stored(folder));
    var random = new SecureRandom();
    String room = Invitation.newRoomId(random);
    Rendezvous rendezvous =
        backend.host(new RendezvousRequest(options.signaling(), room, options.port()), thread);
    try {
      Identity identity = reading.await();
      Invitation invitation = Invitation.to(room, identity, random);
      var reception = new Reception(identity, invitation, rendezvous);
      if (options.address().isPresent()) {
        reception.prefer(options.address().get());
      }
      return reception;
    } catch (RoomException | RuntimeException e) {
      rendezvous.close();
      throw e;
    }
  }

  /** A URL's scheme alone, because the rest may hold credentials. */
  private static String kind(String location) {
    return location.replaceFirst(":.*", "");
  }
}
