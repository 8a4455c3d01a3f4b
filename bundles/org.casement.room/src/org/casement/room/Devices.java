package org.casement.room;

import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.CaptureException;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;

/** The real sources, connections and speakers of one room. */
final class Devices implements Fittings.Media {
  private final RoomLoop loop;
  private final Sources sources;
  private final Transports transports;
  private volatile boolean playing;
  private IceSettings ice;

  Devices(RoomLoop loop, Sources sources, Transports transports, IceSettings ice) {
    this.ice = ice;
    this.loop = loop;
    this.sources = sources;
    this.transports = transports;
  }

  static CaptureException noSound() {
    return new CaptureException("This installation has no sound feature.");
  }

  IceSettings ice() {
    return ice;
  }

  void setIce(IceSettings next) {
    ice = next;
  }

  boolean isPlaying() {
    return playing;
  }

  void setPlaying(boolean on) {
    playing = on;
  }

  @Override
  public CompletableFuture<Feeder> open(TrackRequest request) {
    Callable<Feeder> opening =
        () ->
            request.kind() == TrackKind.VIDEO
                ? new Presentation(loop, Presentation.Opened.from(sources, request.source()))
                : SoundFeeder.open(sources.sound().orElseThrow(Devices::noSound), request.source());
    return Workers.start(Problem.SOURCE_UNAVAILABLE, "The source", opening).inTime(Feeder::close);
  }

  @Override
  public Connection connect(Role role, Ice given, ConnectionListener listener) {
    return transports.connect(role, ice.complete(given, Instant.now()), listener);
  }

  @Override
  public Speaker speaker() {
    return new Speaker(
            sources::sound,
            this::isPlaying,
            reason ->
                loop.post(
                    () -> loop.emit(new RoomEvent.Warning(Problem.SOUND_UNAVAILABLE, reason))))
        .start();
  }
}
