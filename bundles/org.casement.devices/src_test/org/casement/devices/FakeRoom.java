package org.casement.devices;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.capture.Place;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Priority;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.room.api.TrackKind;
import org.casement.room.api.TrackRequest;
import org.casement.room.api.Verbosity;

/**
 * A room that is also its own local participant. Only publishing works, and it takes effect at
 * once.
 */
final class FakeRoom extends FakeParticipant implements Room, LocalParticipant {
  /** The requests of the tracks that are published at present. */
  final List<TrackRequest> published = new ArrayList<>();

  FakeRoom() {
    super("host", "Ada");
  }

  @Override
  public List<LocalPublication> publications() {
    return published.stream().<LocalPublication>map(Track::new).toList();
  }

  @Override
  public CompletableFuture<LocalPublication> publish(TrackRequest request) {
    published.add(request);
    return CompletableFuture.completedFuture(new Track(request));
  }

  @Override
  public LocalParticipant localParticipant() {
    return this;
  }

  @Override
  public List<RemoteParticipant> participants() {
    throw new UnsupportedOperationException();
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Optional<String> mediaServer() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void addListener(RoomListener listener) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void removeListener(RoomListener listener) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setBandwidthProfile(BandwidthProfile profile) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setNetworkQualityVerbosity(Verbosity verbosity) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void disconnect() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void askToPublish() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void signal(String to, String topic, String text) {
    throw new UnsupportedOperationException();
  }

  private final class Track implements LocalPublication {
    private final TrackRequest request;

    Track(TrackRequest request) {
      this.request = request;
    }

    /** Like a real track, it reports the plain id even if it was opened by a stable one. */
    @Override
    public String source() {
      return request.source().replaceFirst("@.*", "");
    }

    @Override
    public String audience() {
      return request.audience();
    }

    @Override
    public void unpublish() {
      published.remove(request);
    }

    @Override
    public String id() {
      throw new UnsupportedOperationException();
    }

    @Override
    public String name() {
      throw new UnsupportedOperationException();
    }

    @Override
    public TrackKind kind() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Priority priority() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean isEnabled() {
      throw new UnsupportedOperationException();
    }

    @Override
    public Optional<Place> place() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void setEnabled(boolean enabled) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void setPriority(Priority priority) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void send(String message) {
      throw new UnsupportedOperationException();
    }
  }
}
