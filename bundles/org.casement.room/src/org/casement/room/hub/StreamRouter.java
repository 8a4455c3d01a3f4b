package org.casement.room.hub;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import org.casement.room.api.Recipient;
import org.casement.room.api.StreamException;
import org.casement.room.protocol.ConnectionParameters;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.ParticipantChannels;
import org.casement.room.protocol.StreamFrames;
import org.casement.room.protocol.TunnelPackets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the streams of offers their turns, and forwards what their two ends send each other. The
 * sender chooses the route.
 */
final class StreamRouter {
  /** How many streams one participant may send at a time, and how many it may receive. */
  static final int MAX_RUNNING = 8;

  static final int MAX_REQUESTS = 64;
  private static final int MAX_NEGOTIATION_CHARS = 100_000;
  private static final Logger LOG = LoggerFactory.getLogger(StreamRouter.class);

  private static final class Stream {
    final ParticipantState sender;
    final ParticipantState recipient;
    final String topic;
    final Message.OpenStream request;

    /** 0 until its turn has come. */
    int connectionId;

    boolean mayTunnel;
    int framesInTunnel;
    long negotiatedChars;

    Stream(
        ParticipantState sender,
        ParticipantState recipient,
        String topic,
        Message.OpenStream request) {
      this.sender = sender;
      this.recipient = recipient;
      this.topic = topic;
      this.request = request;
    }

    boolean involves(String participant) {
      return sender.id.equals(participant) || recipient.id.equals(participant);
    }

    String otherEnd(String participant) {
      return sender.id.equals(participant) ? recipient.id : sender.id;
    }
  }

  private final ParticipantChannels channels;
  private final IntSupplier connectionIds;
  private final Map<String, Stream> byId = new LinkedHashMap<>();
  private final Map<Integer, Stream> running = new HashMap<>();

  StreamRouter(ParticipantChannels channels, IntSupplier connectionIds) {
    this.channels = channels;
    this.connectionIds = connectionIds;
  }

  /** Returns false if the recipient has too many requests. */
  boolean enqueue(
      ParticipantState sender,
      ParticipantState recipient,
      String topic,
      Message.OpenStream request) {
    if (byId.values().stream().filter(each -> each.recipient == recipient).count()
        >= MAX_REQUESTS) {
      return false;
    }
    var stream = new Stream(sender, recipient, topic, request);
    if (byId.putIfAbsent(request.streamId(), stream) == null) {
      startIfDue(stream);
    }
    return true;
  }

  /** Starts the streams whose turn has come, in the order of their requests. */
  void startWaiting() {
    byId.values().forEach(this::startIfDue);
  }

  /** Only a stream's own ends are listened to. */
  void receive(String from, Message.OfOffers message) {
    if (message instanceof Message.CloseStream close) {
      Stream stream = byId.get(close.streamId());
      if (stream != null && stream.involves(from)) {
        close(stream, close.code());
        if (stream.connectionId != 0) {
          startWaiting();
        }
      }
    } else if (message instanceof Message.NegotiateStream negotiate) {
      Stream stream = byId.get(negotiate.streamId());
      if (stream != null && stream.involves(from) && stream.connectionId != 0) {
        stream.negotiatedChars += negotiate.data().toString().length();
        if (stream.negotiatedChars <= MAX_NEGOTIATION_CHARS) {
          channels.send(stream.otherEnd(from), negotiate);
        }
      }
    }
  }

  /** Enforces the tunnel's window. Returns false if the packet is not a stream's. */
  boolean forward(String from, Message.Packet packet) {
    Stream stream = running.get(packet.connectionId());
    if (stream == null) {
      return false;
    }
    byte[] frame = packet.payload();
    byte kind = TunnelPackets.kindOf(frame);
    if (from.equals(stream.sender.id)
        && stream.mayTunnel
        && (kind == StreamFrames.DATA || kind == StreamFrames.END)
        && frame.length <= StreamFrames.MAX_TUNNEL_BYTES
        && stream.framesInTunnel < StreamFrames.TUNNEL_WINDOW) {
      stream.framesInTunnel++;
      channels.send(stream.recipient.id, packet);
    } else if (from.equals(stream.recipient.id)
        && kind == StreamFrames.ACK
        && frame.length == 1
        && stream.framesInTunnel > 0) {
      stream.framesInTunnel--;
      channels.send(stream.sender.id, packet);
    }
    return true;
  }

  void closeOffer(String offerId) {
    closeAll(stream -> stream.request.offerId().equals(offerId), StreamException.WITHDRAWN);
  }

  void closeParticipant(String participant) {
    closeAll(stream -> stream.involves(participant), StreamException.LEFT);
  }

  private void closeAll(Predicate<Stream> which, String code) {
    byId.values().stream().filter(which).toList().forEach(stream -> close(stream, code));
  }

  private void close(Stream stream, String code) {
    var message = new Message.CloseStream(stream.request.streamId(), code);
    byId.remove(message.streamId());
    channels.send(stream.recipient.id, message);
    if (running.remove(stream.connectionId) != null) {
      LOG.info("Stream {} has ended: {}", message.streamId(), code.isEmpty() ? "complete" : code);
      channels.send(stream.sender.id, message);
    }
  }

  /** One stream for each pair and topic keeps a recipient that stalls from taking every turn. */
  private void startIfDue(Stream stream) {
    if (stream.connectionId != 0) {
      return;
    }
    int sending = 0;
    int receiving = 0;
    for (Stream other : running.values()) {
      boolean sameSender = other.sender == stream.sender;
      boolean sameRecipient = other.recipient == stream.recipient;
      sending += sameSender ? 1 : 0;
      receiving += sameRecipient ? 1 : 0;
      if (sameSender && sameRecipient && other.topic.equals(stream.topic)) {
        return;
      }
    }
    if (Math.max(sending, receiving) < MAX_RUNNING
        && channels.isReachable(stream.sender.id)
        && channels.isReachable(stream.recipient.id)) {
      start(stream);
    }
  }

  private void start(Stream stream) {
    List<String> ends = List.of(stream.recipient.id, stream.sender.id);
    boolean direct = stream.sender.capabilities.and(stream.recipient.capabilities).webRtc();
    stream.mayTunnel = ends.stream().allMatch(channels::allowsTunnel);
    stream.connectionId = connectionIds.getAsInt();
    running.put(stream.connectionId, stream);
    LOG.info("Stream {} of {} starts", stream.request.streamId(), stream.request.offerId());
    for (String end : ends) {
      channels.send(
          end,
          new Message.StartStream(
              stream.request,
              new Recipient(stream.recipient.id, stream.recipient.name),
              ConnectionParameters.ofStream(
                  stream.connectionId,
                  direct ? Optional.of(channels.iceFor(end)) : Optional.empty(),
                  stream.mayTunnel)));
    }
  }
}
