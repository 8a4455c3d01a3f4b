package org.casement.recording;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.casement.room.api.TrackRequest;
import org.casement.room.api.Verbosity;

/** A room that is also its own local participant. Only the attributes work. */
final class FakeRoom extends FakeParticipant implements Room, LocalParticipant {
  FakeRoom() {
    super("self", "Ada");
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

  @Override
  public List<LocalPublication> publications() {
    throw new UnsupportedOperationException();
  }

  @Override
  public CompletableFuture<LocalPublication> publish(TrackRequest request) {
    throw new UnsupportedOperationException();
  }
}
