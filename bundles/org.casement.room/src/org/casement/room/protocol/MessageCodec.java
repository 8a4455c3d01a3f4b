package org.casement.room.protocol;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.casement.room.api.Priority;
import org.casement.room.model.DisconnectReason;

/**
 * Encodes and decodes {@link Message}s, as docs/protocol.md describes them.
 *
 * <p>Decoding never fails, so that other releases are understood: malformed input and unknown types
 * give no message, unknown fields are ignored, and missing ones get defaults. To add a message, add
 * its record and one {@code define} here.
 */
public final class MessageCodec {
  /** Starts a tunnel packet. No JSON text starts with this byte. */
  private static final byte PACKET = 0;

  private static final int PACKET_HEADER_BYTES = 5;

  private static final Map<String, Function<JsonFields, ? extends Message>> READERS =
      new HashMap<>();
  private static final Map<Class<?>, Function<Message, JsonFields>> WRITERS = new HashMap<>();

  static {
    defineJoining();
    defineParticipants();
    definePublishing();
    defineSubscribing();
    defineConnections();
    defineOffers();
    defineQuality();
  }

  private MessageCodec() {}

  /** Takes one JSON object, an array of them, or a packet. */
  public static List<Message> decode(byte[] bytes) {
    if (isPacket(bytes)) {
      return List.of(
          new Message.Packet(
              ByteBuffer.wrap(bytes).getInt(1),
              Arrays.copyOfRange(bytes, PACKET_HEADER_BYTES, bytes.length)));
    }
    List<Message> messages = new ArrayList<>();
    for (JsonFields json : JsonFields.parse(bytes)) {
      Optional.ofNullable(READERS.get(json.type()))
          .ifPresent(reader -> messages.add(reader.apply(json)));
    }
    return messages;
  }

  public static byte[] encode(Message message) {
    if (message instanceof Message.Packet packet) {
      return ByteBuffer.allocate(PACKET_HEADER_BYTES + packet.payload().length)
          .put(PACKET)
          .putInt(packet.connectionId())
          .put(packet.payload())
          .array();
    }
    return Objects.requireNonNull(WRITERS.get(message.getClass())).apply(message).bytes();
  }

  static boolean isPacket(byte[] bytes) {
    return bytes.length > PACKET_HEADER_BYTES && bytes[0] == PACKET;
  }

  private static void defineJoining() {
    define("join", Message.Join.class, ParticipantJson::readJoin, ParticipantJson::writeJoin);
    define("waiting", Message.Waiting.class, json -> new Message.Waiting(), (json, m) -> json);
    define(
        "admitted",
        Message.Admitted.class,
        json ->
            new Message.Admitted(
                json.text("participant"),
                json.flag("https"),
                json.text("room"),
                json.text("ticket"),
                json.number("holdSeconds"),
                ConnectionJson.readFallbacks(json)),
        (json, m) ->
            json.with("participant", m.participant())
                .with("https", m.https())
                .with("room", m.room())
                .with("ticket", m.ticket())
                .with("holdSeconds", m.holdSeconds())
                .with("fallbacks", ConnectionJson.writeFallbacks(m.fallbacks())));
    defineText(
        "remembered",
        Message.Remembered.class,
        "link",
        Message.Remembered::new,
        Message.Remembered::link);
    define(
        "move",
        Message.Move.class,
        json ->
            new Message.Move(
                ConnectionJson.readAddress(json),
                json.text("room"),
                ConnectionJson.readFallbacks(json),
                json.flag("staticPage")),
        (json, m) ->
            (m.staticPage() ? json.with("staticPage", true) : json)
                .with("fallbacks", ConnectionJson.writeFallbacks(m.fallbacks()))
                .withAll(ConnectionJson.write(m.address()))
                .with("room", m.room()));
    define(
        "leave",
        Message.Leave.class,
        json -> new Message.Leave(json.flag("mayReturn")),
        (json, m) -> m.mayReturn() ? json.with("mayReturn", true) : json);
    define(
        "closed",
        Message.Closed.class,
        json ->
            new Message.Closed(
                json.choice("reason", DisconnectReason.class).orElse(DisconnectReason.ENDED)),
        (json, m) -> json.with("reason", m.reason()));
  }

  private static void defineParticipants() {
    define(
        "participant",
        Message.Participant.class,
        json -> new Message.Participant(ParticipantJson.readParticipant(json)),
        (json, m) -> json.withAll(ParticipantJson.write(m.info())));
    defineText(
        "gone", Message.Gone.class, "participant", Message.Gone::new, Message.Gone::participant);
    define(
        "crowd",
        Message.Crowd.class,
        json -> new Message.Crowd(json.number("size")),
        (json, m) -> json.with("size", m.size()));
    defineText(
        "transport",
        Message.Transport.class,
        "server",
        Message.Transport::new,
        Message.Transport::server);
    define(
        "attributes",
        Message.Attributes.class,
        json -> new Message.Attributes(ParticipantJson.readAttributes(json)),
        (json, m) -> json.withAll(ParticipantJson.writeAttributes(m.attributes())));
    define(
        "signal",
        Message.Signal.class,
        json ->
            new Message.Signal(
                json.text("participant"), json.text("to"), json.text("topic"), json.text("text")),
        (json, m) ->
            (m.from().isEmpty() ? json.with("to", m.to()) : json.with("participant", m.from()))
                .with("topic", m.topic())
                .with("text", m.text()));
    define("ask", Message.Ask.class, json -> new Message.Ask(), (json, m) -> json);
  }

  private static void definePublishing() {
    define(
        "publish",
        Message.Publish.class,
        json ->
            new Message.Publish(
                ParticipantJson.readTrack(json), ParticipantJson.hasKnownKind(json)),
        (json, m) -> json.withAll(ParticipantJson.write(m.track())));
    define(
        "update",
        Message.Update.class,
        json -> new Message.Update(ParticipantJson.readTrack(json)),
        (json, m) -> json.withAll(ParticipantJson.write(m.track())));
    defineText(
        "unpublish",
        Message.Unpublish.class,
        "track",
        Message.Unpublish::new,
        Message.Unpublish::trackId);
    defineText(
        "published",
        Message.Published.class,
        "track",
        Message.Published::new,
        Message.Published::trackId);
    define(
        "refused",
        Message.Refused.class,
        json -> new Message.Refused(json.text("track"), json.text("code"), json.text("reason")),
        (json, m) ->
            json.with("track", m.trackId()).with("code", m.code()).with("reason", m.reason()));
    define(
        "data",
        Message.Data.class,
        json -> new Message.Data(json.text("track"), json.text("text")),
        (json, m) -> json.with("track", m.trackId()).with("text", m.text()));
    define("dropped", Message.Dropped.class, json -> new Message.Dropped(), (json, m) -> json);
  }

  private static void defineSubscribing() {
    defineText(
        "subscribe",
        Message.Subscribe.class,
        "track",
        Message.Subscribe::new,
        Message.Subscribe::trackId);
    defineText(
        "unsubscribe",
        Message.Unsubscribe.class,
        "track",
        Message.Unsubscribe::new,
        Message.Unsubscribe::trackId);
    define(
        "subscribed",
        Message.Subscribed.class,
        json -> new Message.Subscribed(json.text("track"), ConnectionJson.readParameters(json)),
        (json, m) -> withConnection(json, m.trackId(), m.connection()));
    define(
        "renewed",
        Message.Renewed.class,
        json -> new Message.Renewed(json.text("track"), ConnectionJson.readParameters(json)),
        (json, m) -> withConnection(json, m.trackId(), m.connection()));
    define(
        "unsubscribed",
        Message.Unsubscribed.class,
        json ->
            new Message.Unsubscribed(json.text("track"), json.number("line"), json.text("reason")),
        (json, m) ->
            (m.connectionId() == 0 ? json : json.with("line", m.connectionId()))
                .with("track", m.trackId())
                .with("reason", m.reason()));
    define(
        "demand",
        Message.Demand.class,
        json ->
            new Message.Demand(
                json.text("track"), json.flag("hidden"), json.choice("priority", Priority.class)),
        (json, m) -> {
          json.with("track", m.trackId()).with("hidden", m.hidden());
          return m.priority().map(priority -> json.with("priority", priority)).orElse(json);
        });
    define(
        "profile",
        Message.Profile.class,
        json -> new Message.Profile(ParticipantJson.readProfile(json)),
        (json, m) -> json.withAll(ParticipantJson.write(m.profile())));
    define(
        "switched",
        Message.Switched.class,
        json -> new Message.Switched(json.text("track"), json.number("line"), json.flag("off")),
        (json, m) ->
            json.with("line", m.connectionId()).with("track", m.trackId()).with("off", m.off()));
    define(
        "serve",
        Message.Serve.class,
        json ->
            new Message.Serve(
                json.text("track"),
                ConnectionJson.readParameters(json),
                json.number("kbps") < 0 ? Message.Serve.UNLIMITED : json.number("kbps")),
        (json, m) ->
            withConnection(json, m.trackId(), m.connection())
                .with("kbps", m.kbps() == Message.Serve.UNLIMITED ? -1 : m.kbps()));
    define(
        "hangUp",
        Message.HangUp.class,
        json -> new Message.HangUp(json.text("track"), json.number("line")),
        (json, m) -> json.with("line", m.connectionId()).with("track", m.trackId()));
  }

  private static void defineConnections() {
    define(
        "negotiate",
        Message.Negotiate.class,
        json -> new Message.Negotiate(json.number("line"), json.object("data")),
        (json, m) -> json.with("line", m.connectionId()).with("data", m.data()));
    define(
        "flow",
        Message.Flow.class,
        json -> new Message.Flow(json.number("line"), json.flag("flowing")),
        (json, m) -> json.with("line", m.connectionId()).with("flowing", m.flowing()));
    define(
        "broken",
        Message.Broken.class,
        json -> new Message.Broken(json.number("line"), json.text("reason")),
        (json, m) -> json.with("line", m.connectionId()).with("reason", m.reason()));
    define(
        "trial",
        Message.Trial.class,
        json -> new Message.Trial(ConnectionJson.readParameters(json), json.flag("sends")),
        (json, m) ->
            json.with("line", m.connection().id())
                .with("sends", m.sends())
                .withAll(ConnectionJson.writeRoute(m.connection())));
    define(
        "trialOver",
        Message.TrialOver.class,
        json -> new Message.TrialOver(json.number("line")),
        (json, m) -> json.with("line", m.connectionId()));
  }

  private static void defineOffers() {
    define("offers", Message.Offers.class, json -> new Message.Offers(), (json, m) -> json);
    define("offer", Message.Offer.class, OfferJson::readOffer, OfferJson::write);
    define("withdraw", Message.Withdraw.class, OfferJson::readWithdraw, OfferJson::write);
    define("reply", Message.Reply.class, OfferJson::readReply, OfferJson::write);
    define("openStream", Message.OpenStream.class, OfferJson::readOpen, OfferJson::write);
    define("startStream", Message.StartStream.class, OfferJson::readStart, OfferJson::write);
    define(
        "negotiateStream",
        Message.NegotiateStream.class,
        OfferJson::readNegotiate,
        OfferJson::write);
    define("closeStream", Message.CloseStream.class, OfferJson::readClose, OfferJson::write);
  }

  private static void defineQuality() {
    define(
        "report",
        Message.Report.class,
        json -> new Message.Report(json.number("line"), QualityJson.readReading(json)),
        (json, m) -> json.with("line", m.connectionId()).withAll(QualityJson.write(m.reading())));
    define(
        "watch",
        Message.Watch.class,
        json -> new Message.Watch(QualityJson.readVerbosity(json)),
        (json, m) -> json.withAll(QualityJson.write(m.verbosity())));
    define(
        "quality",
        Message.Quality.class,
        json -> new Message.Quality(json.text("participant"), QualityJson.readQuality(json)),
        (json, m) ->
            json.with("participant", m.participant()).withAll(QualityJson.write(m.quality())));
  }

  private static JsonFields withConnection(
      JsonFields json, String trackId, ConnectionParameters connection) {
    return json.with("line", connection.id())
        .with("track", trackId)
        .withAll(ConnectionJson.writeRoute(connection));
  }

  /** The writer gets an object that has only the type, and adds the message's fields. */
  private static <M extends Message> void define(
      String type,
      Class<M> record,
      Function<JsonFields, M> reader,
      BiFunction<JsonFields, M, JsonFields> writer) {
    READERS.put(type, reader);
    WRITERS.put(record, message -> writer.apply(JsonFields.of(type), record.cast(message)));
  }

  /** Defines a message whose only field is a text. */
  private static <M extends Message> void defineText(
      String type,
      Class<M> record,
      String key,
      Function<String, M> create,
      Function<M, String> text) {
    define(
        type,
        record,
        json -> create.apply(json.text(key)),
        (json, m) -> json.with(key, text.apply(m)));
  }
}
