package org.casement.room.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.quality.Reading;
import org.casement.room.api.BandwidthProfile;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Priority;
import org.casement.room.api.Recipient;
import org.casement.room.api.Verbosity;
import org.casement.room.model.DisconnectReason;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;

/**
 * A message between a participant and the host. There is one record for each {@code type} in
 * docs/protocol.md, with the same name, and {@link MessageCodec} reads and writes them.
 *
 * <p>A {@code connectionId} is the JSON field {@code line}. It names one connection of a
 * subscription; reconnecting gives a new id.
 */
public sealed interface Message {
  /** A message about one track. */
  sealed interface OfTrack extends Message {
    String trackId();
  }

  /** A message about one connection. */
  sealed interface OfConnection extends Message {
    int connectionId();
  }

  // Joining and leaving

  /**
   * A guest asks to join. {@code manual} turns automatic subscription off, and {@code exposed} says
   * that the link's secret has been sent to the page's server.
   */
  record Join(
      String name,
      String device,
      Capabilities capabilities,
      boolean manual,
      BandwidthProfile profile,
      Verbosity verbosity,
      Map<String, String> attributes,
      boolean exposed)
      implements Message {
    public static Join of(ConnectOptions options, String device) {
      return of(options, device, false);
    }

    public static Join of(ConnectOptions options, String device, boolean exposed) {
      return new Join(
          options.name(),
          device,
          Capabilities.ALL,
          !options.automaticSubscription(),
          options.bandwidthProfile(),
          options.networkQualityVerbosity(),
          Map.of(),
          exposed);
    }
  }

  /** The host has the request, and has not decided yet. */
  record Waiting() implements Message {}

  /** The guest is in. The other fields tell it how to reconnect. */
  record Admitted(
      String participant,
      boolean https,
      String room,
      String ticket,
      int holdSeconds,
      List<SignalingAddress> fallbacks)
      implements Message {
    /** For a receiver in the host's own process, which never reconnects. */
    public Admitted(String participant) {
      this(participant, false, "", "", 0, List.of());
    }

    /** Leaves out the ticket, which is a secret. */
    @Override
    public String toString() {
      return "Admitted[" + participant + "]";
    }
  }

  /** The guest's device is trusted, and may keep this link. */
  record Remembered(String link) implements Message {
    /** Leaves out the link, which is a secret. */
    @Override
    public String toString() {
      return "Remembered[]";
    }
  }

  /** The room has moved to another signaling backend. */
  record Move(
      SignalingAddress address, String room, List<SignalingAddress> fallbacks, boolean staticPage)
      implements Message {}

  /** The guest leaves. {@code mayReturn} comes from a page that may only be reloading. */
  record Leave(boolean mayReturn) implements Message {}

  /** The host disconnects the guest. */
  record Closed(DisconnectReason reason) implements Message {}

  // Participants

  /** The whole state of one participant, which replaces what was known of it. */
  record Participant(ParticipantInfo info) implements Message {}

  record Gone(String participant) implements Message {}

  /** About how many are in the room, or 0 if all of them are listed. */
  record Crowd(int size) implements Message {}

  /** The name of the media server that can see the tracks, or empty. */
  record Transport(String server) implements Message {}

  /** Replaces the sender's attributes. */
  record Attributes(Map<String, String> attributes) implements Message {}

  /** A tool's text. The sender sets {@code to}; the hub forwards it with {@code from} instead. */
  record Signal(String from, String to, String topic, String text) implements Message {}

  /** A guest asks for permission to publish. */
  record Ask() implements Message {}

  // Publishing

  /** {@code kindIsKnown} is false if the sender named no kind of track that this version has. */
  record Publish(TrackInfo track, boolean kindIsKnown) implements Message {}

  record Update(TrackInfo track) implements Message {}

  record Unpublish(String trackId) implements OfTrack {}

  record Published(String trackId) implements OfTrack {}

  /** The hub refuses a new track, or ends one that it had accepted. */
  record Refused(String trackId, String code, String reason) implements OfTrack {}

  /** One message of a data track. */
  record Data(String trackId, String text) implements OfTrack {}

  /** The hub did not forward a {@link Data}, because the sender is over its limits. */
  record Dropped() implements Message {}

  // Subscribing

  record Subscribe(String trackId) implements OfTrack {}

  record Unsubscribe(String trackId) implements OfTrack {}

  record Subscribed(String trackId, ConnectionParameters connection) implements OfTrack {}

  /** The subscriber is to replace the subscription's connection with this one. */
  record Renewed(String trackId, ConnectionParameters connection) implements OfTrack {}

  /** {@code reason} is empty unless the subscription failed. */
  record Unsubscribed(String trackId, int connectionId, String reason) implements OfTrack {}

  /** Whether the subscriber is showing the track, and any priority that it gives the track. */
  record Demand(String trackId, boolean hidden, Optional<Priority> priority) implements OfTrack {}

  record Profile(BandwidthProfile profile) implements Message {}

  /** The hub has switched the track off for lack of bandwidth, or on again. */
  record Switched(String trackId, int connectionId, boolean off) implements OfTrack {}

  /** The publisher may send at this rate. The first for a connection also makes it connect. */
  record Serve(String trackId, ConnectionParameters connection, int kbps) implements OfTrack {
    public static final int UNLIMITED = Integer.MAX_VALUE;
  }

  /** The publisher is to close this connection. */
  record HangUp(String trackId, int connectionId) implements OfTrack {}

  // Connections

  /** An SDP offer or answer, or an ICE candidate. Only transports read {@code data}. */
  record Negotiate(int connectionId, JsonFields data) implements OfConnection {
    /** The messages for what a transport has given as JSON. Malformed JSON gives none. */
    public static List<Negotiate> of(int connectionId, String json) {
      return JsonFields.parse(json.getBytes(UTF_8)).stream()
          .map(data -> new Negotiate(connectionId, data))
          .toList();
    }
  }

  /** Whether this end has lately received anything from the other. */
  record Flow(int connectionId, boolean flowing) implements OfConnection {}

  /** The connection has failed. An empty reason means that the other end closed it. */
  record Broken(int connectionId, String reason) implements OfConnection {}

  /** Both ends of a tunnel are to try a direct connection beside it. */
  record Trial(ConnectionParameters connection, boolean sends) implements Message {}

  record TrialOver(int connectionId) implements OfConnection {}

  /** A tunnel's bytes; see {@link TunnelPackets}. This message alone is not JSON. */
  record Packet(int connectionId, byte[] payload) implements OfConnection {}

  // Offers and their streams

  /** A message about offers or their streams. */
  sealed interface OfOffers extends Message {}

  /** The host understands offers. */
  record Offers() implements OfOffers {}

  /** Makes an offer. The hub accepts it by sending it to everyone, the sender included. */
  record Offer(String offerId, String topic, String text) implements OfOffers {}

  /** Ends an offer. {@code reason} is a sentence if the hub refuses a new one, or else empty. */
  record Withdraw(String offerId, String reason) implements OfOffers {}

  /** A text for whoever has made the offer. The hub fills in {@code from}. */
  record Reply(String offerId, Recipient from, String text) implements OfOffers {}

  /** Asks for a stream of an offer, under an id that the recipient has chosen. */
  record OpenStream(String streamId, String offerId, String text) implements OfOffers {}

  /**
   * It is the stream's turn. It may go directly if {@code connection} has ICE servers, and through
   * the hub if it allows the tunnel.
   */
  record StartStream(OpenStream request, Recipient recipient, ConnectionParameters connection)
      implements OfOffers {}

  /** Like {@link Negotiate}, for one of a stream's connections. */
  record NegotiateStream(String streamId, int path, JsonFields data) implements OfOffers {}

  /** Ends a stream. {@code code} is empty if the recipient has all of it. */
  record CloseStream(String streamId, String code) implements OfOffers {}

  // Network quality

  /** One end's measurements of the last second. */
  record Report(int connectionId, Reading reading) implements OfConnection {}

  /** How much of the participants' network quality the sender wants to be told. */
  record Watch(Verbosity verbosity) implements Message {}

  record Quality(String participant, NetworkQuality quality) implements Message {}
}
