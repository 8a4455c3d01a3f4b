package org.casement.room.protocol;

import org.casement.room.api.Recipient;
import org.casement.room.api.StreamException;
import org.casement.room.model.Attributes;
import org.casement.room.model.Labels;

/** The JSON of offers and their streams, for {@link MessageCodec}. */
final class OfferJson {
  private OfferJson() {}

  static Message.Offer readOffer(JsonFields json) {
    return new Message.Offer(json.text("offer"), json.text("topic"), json.text("text"));
  }

  static Message.Withdraw readWithdraw(JsonFields json) {
    return new Message.Withdraw(json.text("offer"), Labels.clean(json.text("reason"), ""));
  }

  static Message.Reply readReply(JsonFields json) {
    return new Message.Reply(json.text("offer"), readRecipient(json), json.text("text"));
  }

  static Message.OpenStream readOpen(JsonFields json) {
    return new Message.OpenStream(json.text("stream"), json.text("offer"), json.text("text"));
  }

  static Message.StartStream readStart(JsonFields json) {
    return new Message.StartStream(
        readOpen(json), readRecipient(json), ConnectionJson.readParameters(json));
  }

  static Message.NegotiateStream readNegotiate(JsonFields json) {
    return new Message.NegotiateStream(
        json.text("stream"), json.number("path"), json.object("data"));
  }

  static Message.CloseStream readClose(JsonFields json) {
    String code = json.text("code");
    return new Message.CloseStream(
        json.text("stream"),
        code.isEmpty() || Attributes.isKey(code) ? code : StreamException.CANCELLED);
  }

  static JsonFields write(JsonFields json, Message.Offer offer) {
    return json.with("offer", offer.offerId())
        .with("topic", offer.topic())
        .with("text", offer.text());
  }

  static JsonFields write(JsonFields json, Message.Withdraw withdraw) {
    return json.with("offer", withdraw.offerId()).with("reason", withdraw.reason());
  }

  static JsonFields write(JsonFields json, Message.Reply reply) {
    json.with("offer", reply.offerId()).with("text", reply.text());
    return reply.from().id().isEmpty() ? json : write(json, reply.from());
  }

  static JsonFields write(JsonFields json, Message.OpenStream open) {
    return json.with("stream", open.streamId())
        .with("offer", open.offerId())
        .with("text", open.text());
  }

  static JsonFields write(JsonFields json, Message.StartStream start) {
    return write(write(json, start.request()), start.recipient())
        .with("line", start.connection().id())
        .withAll(ConnectionJson.writeRoute(start.connection()));
  }

  static JsonFields write(JsonFields json, Message.NegotiateStream negotiate) {
    return json.with("stream", negotiate.streamId())
        .with("path", negotiate.path())
        .with("data", negotiate.data());
  }

  static JsonFields write(JsonFields json, Message.CloseStream close) {
    return json.with("stream", close.streamId()).with("code", close.code());
  }

  private static Recipient readRecipient(JsonFields json) {
    return new Recipient(json.text("participant"), Labels.clean(json.text("name"), "Guest"));
  }

  private static JsonFields write(JsonFields json, Recipient recipient) {
    return json.with("participant", recipient.id()).with("name", recipient.name());
  }
}
