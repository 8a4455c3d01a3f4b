package org.casement.room.participant;

import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.room.api.LocalOffer;
import org.casement.room.api.Offer;
import org.casement.room.api.Participant;
import org.casement.room.api.Recipient;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteOffer;
import org.casement.room.api.StreamRequest;
import org.casement.room.model.Attributes;
import org.casement.room.model.Problem;
import org.casement.room.protocol.Message;
import org.casement.room.stream.Streams;

/** The offers that one participant has made or been told of. They belong to the room's thread. */
final class OfferModels {
  final Streams streams;
  private final RoomModel room;
  private final Map<String, Local> local = new HashMap<>();
  private final List<Remote> remote = new CopyOnWriteArrayList<>();
  private boolean hostUnderstands;
  private boolean closed;
  private int lastNumber;

  OfferModels(RoomModel room) {
    this.room = room;
    streams = new Streams(room.context);
  }

  /** Any thread may call it. */
  List<RemoteOffer> remote() {
    return List.copyOf(remote);
  }

  /** Any thread may call it. */
  CompletableFuture<LocalOffer> make(String topic, String description) {
    if (!Attributes.isKey(topic)) {
      throw new IllegalArgumentException("The topic " + topic + " is malformed.");
    }
    requireShort(description);
    var accepted = new CompletableFuture<LocalOffer>();
    room.context
        .loop()
        .post(
            () -> send(topic, description, accepted),
            () -> accepted.completeExceptionally(LocalParticipantModel.roomClosed()));
    return accepted.copy();
  }

  void receive(Message.OfOffers message) {
    if (message instanceof Message.Offers) {
      hostUnderstands = true;
    } else if (message instanceof Message.Offer offer) {
      add(offer);
    } else if (message instanceof Message.Withdraw withdraw) {
      remove(withdraw.offerId(), refusal(withdraw.reason()));
    } else if (message instanceof Message.Reply reply) {
      Local own = local.get(reply.offerId());
      if (own != null) {
        room.notifyListeners(listener -> listener.offerAnswered(own, reply.from(), reply.text()));
      }
    } else if (message instanceof Message.StartStream start
        && local.containsKey(start.request().offerId())) {
      Local own = local.get(start.request().offerId());
      StreamRequest request = streams.send(start);
      room.notifyListeners(listener -> listener.streamOpened(own, request));
    } else {
      streams.receive(message);
    }
  }

  void close() {
    closed = true;
    streams.close();
    List.copyOf(local.keySet()).forEach(id -> remove(id, LocalParticipantModel.roomClosed()));
    remote.forEach(offer -> remove(offer.offer.offerId(), LocalParticipantModel.roomClosed()));
  }

  private void send(String topic, String description, CompletableFuture<LocalOffer> accepted) {
    if (closed) {
      accepted.completeExceptionally(LocalParticipantModel.roomClosed());
    } else if (!hostUnderstands) {
      accepted.completeExceptionally(refusal("The host's Casement is too old for offers."));
    } else {
      String id = room.localParticipant().id() + ".o" + ++lastNumber;
      var offer = new Message.Offer(id, topic, description);
      local.put(id, new Local(offer, accepted));
      room.context.hub().accept(offer);
    }
  }

  private void add(Message.Offer offer) {
    Local own = local.get(offer.offerId());
    if (own != null) {
      own.accepted.complete(own);
      return;
    }
    room.find(offer.offerId().replaceFirst("\\..*", ""))
        .ifPresent(
            owner -> {
              var added = new Remote(offer, owner);
              remote.add(added);
              room.notifyListeners(listener -> listener.offerMade(added));
            });
  }

  /** {@code cause} is for an offer that the hub had not accepted yet. */
  private void remove(String offerId, RefusedException cause) {
    Local own = local.remove(offerId);
    if (own != null && !own.accepted.completeExceptionally(cause)) {
      room.notifyListeners(listener -> listener.offerEnded(own));
    }
    for (Remote each : List.copyOf(remote)) {
      if (each.offer.offerId().equals(offerId)) {
        remote.remove(each);
        room.notifyListeners(listener -> listener.offerEnded(each));
      }
    }
  }

  private static RefusedException refusal(String sentence) {
    return new RefusedException(Problem.NOT_ALLOWED.code(), sentence);
  }

  private static void requireShort(String text) {
    if (text.length() > Offer.LONGEST_TEXT) {
      throw new IllegalArgumentException("The text is over " + Offer.LONGEST_TEXT + " chars.");
    }
  }

  private abstract static class Base implements Offer {
    final Message.Offer offer;
    private final Participant owner;

    Base(Message.Offer offer, Participant owner) {
      this.offer = offer;
      this.owner = owner;
    }

    @Override
    public Participant participant() {
      return owner;
    }

    @Override
    public String topic() {
      return offer.topic();
    }

    @Override
    public String description() {
      return offer.text();
    }
  }

  private final class Local extends Base implements LocalOffer {
    final CompletableFuture<LocalOffer> accepted;

    Local(Message.Offer offer, CompletableFuture<LocalOffer> accepted) {
      super(offer, room.localParticipant());
      this.accepted = accepted;
    }

    @Override
    public void withdraw() {
      room.context.post(new Message.Withdraw(offer.offerId(), ""));
    }
  }

  private final class Remote extends Base implements RemoteOffer {
    Remote(Message.Offer offer, Participant owner) {
      super(offer, owner);
    }

    @Override
    public InputStream open(String argument) {
      requireShort(argument);
      return streams.open(room.localParticipant().id(), offer.offerId(), argument);
    }

    @Override
    public void reply(String text) {
      requireShort(text);
      room.context.post(new Message.Reply(offer.offerId(), new Recipient("", ""), text));
    }
  }
}
