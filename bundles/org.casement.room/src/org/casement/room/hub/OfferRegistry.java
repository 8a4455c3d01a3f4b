package org.casement.room.hub;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.casement.room.api.Offer;
import org.casement.room.api.Recipient;
import org.casement.room.api.StreamException;
import org.casement.room.model.Attributes;
import org.casement.room.model.Labels;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;

/** Holds the room's offers, and tells those who understand offers of each. */
final class OfferRegistry {
  /** A newcomer is sent them all at once. */
  static final int MAX_OFFERS_IN_ROOM = 256;

  private record Entry(ParticipantState owner, Message.Offer offer) {}

  private final ParticipantChannels channels;
  private final ParticipantRegistry participants;
  private final StreamRouter streams;
  private final LongSupplier clock;
  private final Map<String, Entry> byId = new LinkedHashMap<>();

  OfferRegistry(
      ParticipantChannels channels,
      ParticipantRegistry participants,
      StreamRouter streams,
      LongSupplier clock) {
    this.channels = channels;
    this.participants = participants;
    this.streams = streams;
    this.clock = clock;
  }

  /** Call it before the newcomer is sent the participants, after which its tools start. */
  void greet(ParticipantState newcomer) {
    send(newcomer, new Message.Offers());
  }

  void sendAllTo(ParticipantState newcomer) {
    byId.values().forEach(entry -> send(newcomer, entry.offer));
  }

  void receive(ParticipantState sender, Message.OfOffers message) {
    if (message instanceof Message.Offer offer) {
      add(sender, offer);
    } else if (message instanceof Message.Withdraw withdraw) {
      Entry entry = byId.get(withdraw.offerId());
      if (entry != null && entry.owner == sender) {
        withdraw(entry);
      }
    } else if (message instanceof Message.Reply reply) {
      forward(sender, reply);
    } else if (message instanceof Message.OpenStream request) {
      open(sender, request);
    } else {
      streams.receive(sender.id, message);
    }
  }

  void withdrawAll(String participant) {
    offersOf(participant).forEach(this::withdraw);
  }

  /** Ends the participant's offers, and its streams in both directions. */
  void remove(String participant) {
    streams.closeParticipant(participant);
    withdrawAll(participant);
  }

  private void add(ParticipantState owner, Message.Offer offer) {
    if (byId.containsKey(offer.offerId())) {
      return;
    }
    if (!isOwnId(owner, ".o", offer.offerId())
        || !Attributes.isKey(offer.topic())
        || offer.text().length() > Offer.LONGEST_TEXT) {
      refuse(owner, offer, "The offer is malformed.");
    } else if (!owner.mayPublish) {
      refuse(owner, offer, "The host has not given you permission to present.");
    } else if (offersOf(owner.id).size() >= Offer.MOST_OFFERS
        || byId.size() >= MAX_OFFERS_IN_ROOM
        || !isWithinRate(owner)) {
      refuse(owner, offer, "That is too many offers; cancel one, and try again.");
    } else {
      byId.put(offer.offerId(), new Entry(owner, offer));
      // A guest ignores an offer from someone it does not know.
      if (participants.list(owner)) {
        participants.announce(owner);
      }
      participants.all().forEach(reader -> send(reader, offer));
    }
  }

  private void refuse(ParticipantState owner, Message.Offer offer, String reason) {
    send(owner, new Message.Withdraw(Labels.clean(offer.offerId(), ""), reason));
  }

  private void withdraw(Entry entry) {
    byId.remove(entry.offer.offerId());
    streams.closeOffer(entry.offer.offerId());
    var message = new Message.Withdraw(entry.offer.offerId(), "");
    participants.all().forEach(reader -> send(reader, message));
  }

  private void forward(ParticipantState sender, Message.Reply reply) {
    Entry entry = byId.get(reply.offerId());
    if (entry != null
        && entry.owner != sender
        && reply.text().length() <= Offer.LONGEST_TEXT
        && isWithinRate(sender)) {
      send(
          entry.owner,
          new Message.Reply(reply.offerId(), new Recipient(sender.id, sender.name), reply.text()));
    }
  }

  private void open(ParticipantState recipient, Message.OpenStream request) {
    if (!isOwnId(recipient, ".s", request.streamId())
        || request.text().length() > Offer.LONGEST_TEXT) {
      return;
    }
    Entry entry = byId.get(request.offerId());
    if (entry == null || entry.owner == recipient) {
      send(recipient, new Message.CloseStream(request.streamId(), StreamException.WITHDRAWN));
    } else if (!isWithinRate(recipient)
        || !streams.enqueue(entry.owner, recipient, entry.offer.topic(), request)) {
      send(recipient, new Message.CloseStream(request.streamId(), StreamException.BUSY));
    }
  }

  private boolean isWithinRate(ParticipantState sender) {
    return sender.isHost() || sender.offerLimit.tryAcquire(clock.getAsLong());
  }

  private List<Entry> offersOf(String participant) {
    return byId.values().stream().filter(entry -> entry.owner.id.equals(participant)).toList();
  }

  private void send(ParticipantState reader, Message message) {
    if (reader.capabilities.offers()) {
      channels.send(reader.id, message);
    }
  }

  private static boolean isOwnId(ParticipantState owner, String infix, String id) {
    return id.matches(Pattern.quote(owner.id + infix) + "\\d{1,9}");
  }
}
