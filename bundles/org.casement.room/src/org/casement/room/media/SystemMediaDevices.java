package org.casement.room.media;

import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.loop.RoomLoop;
import org.casement.room.model.IceSettings;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
import org.casement.room.source.Sources;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;

/** One room's use of the installed capture providers, transports and audio devices. */
public final class SystemMediaDevices implements MediaDevices {
  private final RoomLoop loop;
  private final Sources sources;
  private final TransportSelector transports;
  private volatile boolean playing;
  private IceSettings ice;

  public SystemMediaDevices(
      RoomLoop loop, Sources sources, TransportSelector transports, IceSettings ice) {
    this.ice = ice;
    this.loop = loop;
    this.sources = sources;
    this.transports = transports;
  }

  public IceSettings ice() {
    return ice;
  }

  public void setIce(IceSettings next) {
    ice = next;
  }

  public boolean isPlaying() {
    return playing;
  }

  public void setPlaying(boolean on) {
    playing = on;
  }

  @Override
  public CompletableFuture<TrackSource> open(TrackRequest request) {
    Callable<TrackSource> opening =
        () ->
            request.kind() == TrackKind.VIDEO
                ? new VideoSource(loop, VideoSource.Opened.from(sources, request.source()))
                : AudioSource.open(
                    sources.audioDevices().orElseThrow(AudioPlayer::notInstalled),
                    request.source(),
                    this::warnOfSound);
    return ProviderCalls.start(Problem.SOURCE_UNAVAILABLE, "The source", opening)
        .withTimeout(TrackSource::close);
  }

  @Override
  public Connection connect(Role role, Ice given, ConnectionListener listener) {
    return transports.connect(role, ice.complete(given, Instant.now()), listener);
  }

  @Override
  public AudioPlayer newAudioPlayer() {
    return new AudioPlayer(sources::audioDevices, this::isPlaying, this::warnOfSound).start();
  }

  private void warnOfSound(String sentence) {
    loop.post(() -> loop.emit(new RoomEvent.Warning(Problem.SOUND_UNAVAILABLE, sentence)));
  }
}
