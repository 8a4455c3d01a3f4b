package org.casement.room.api;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** The options for joining a room. Immutable; each {@code with} method returns a copy. */
public final class ConnectOptions {
  private final String name;
  private boolean automaticSubscription = true;
  private BandwidthProfile profile = BandwidthProfile.DEFAULT;
  private Verbosity verbosity = Verbosity.DEFAULT;
  private List<TrackRequest> tracks = List.of();

  /** Creates the default options, with the display name that other participants see. */
  public ConnectOptions(String name) {
    this.name = Objects.requireNonNull(name);
  }

  /** Sets whether to subscribe to each track as it is published. It is on by default. */
  public ConnectOptions withAutomaticSubscription(boolean automatic) {
    return copy(next -> next.automaticSubscription = automatic);
  }

  public ConnectOptions withBandwidthProfile(BandwidthProfile wanted) {
    return copy(next -> next.profile = Objects.requireNonNull(wanted));
  }

  public ConnectOptions withNetworkQualityVerbosity(Verbosity wanted) {
    return copy(next -> next.verbosity = Objects.requireNonNull(wanted));
  }

  /**
   * Sets the tracks to publish on joining. If the participant has no permission to publish, it asks
   * the host, and publishes them once that is granted.
   */
  public ConnectOptions withTracks(List<TrackRequest> wanted) {
    return copy(next -> next.tracks = List.copyOf(wanted));
  }

  public String name() {
    return name;
  }

  public boolean automaticSubscription() {
    return automaticSubscription;
  }

  public BandwidthProfile bandwidthProfile() {
    return profile;
  }

  public Verbosity networkQualityVerbosity() {
    return verbosity;
  }

  public List<TrackRequest> tracks() {
    return tracks;
  }

  private ConnectOptions copy(Consumer<ConnectOptions> change) {
    var next = new ConnectOptions(name);
    next.automaticSubscription = automaticSubscription;
    next.profile = profile;
    next.verbosity = verbosity;
    next.tracks = tracks;
    change.accept(next);
    return next;
  }
}
