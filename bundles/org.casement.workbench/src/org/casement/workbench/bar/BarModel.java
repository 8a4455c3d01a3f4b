package org.casement.workbench.bar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.RoomState;
import org.casement.workbench.state.ChatLog;
import org.casement.workbench.state.Request;

/** Decides what the bar shows in one room. It is given the time, in milliseconds. */
final class BarModel {
  /** What the user has in front of them. */
  enum Front {
    OTHER_PROGRAM,
    /** Its status line gives the news, and cards would only cover its toolbar. */
    WORKBENCH,
    /** The workbench, with its chat showing. */
    CHAT
  }

  /** How long a message, or the start of a recording, stays. */
  static final long NOTICE_MILLIS = 12_000;

  static final int MAX_REQUESTS = 3;
  static final int MAX_MESSAGES = 3;

  /** When each unread message arrived, by its number. */
  private final Map<Long, Long> unread = new HashMap<>();

  /** When each participant who records began to, by id. */
  private final Map<String, Long> recording = new HashMap<>();

  private long newestMessage;
  private boolean chatOpen;
  private boolean folded;
  private boolean wasExposed;

  /** Messages that are in the log already came before the bar, and are no news. */
  BarModel(List<ChatLog.Entry> chat) {
    chat.forEach(entry -> newestMessage = entry.number());
  }

  void toggleChat() {
    chatOpen = !chatOpen;
  }

  void toggleFolded() {
    folded = !folded;
    chatOpen = false;
  }

  /** Opens the chat if it has news, for a user who has paused in order to read what waits. */
  void reveal() {
    chatOpen = !unread.isEmpty();
  }

  /**
   * Takes in the room's news, and returns the cards to show.
   *
   * @param exposed whether guests can see the bar
   */
  List<Card> update(
      RoomState state, List<ChatLog.Entry> chat, boolean exposed, Front front, long now) {
    for (ChatLog.Entry entry : chat) {
      if (entry.number() > newestMessage && !entry.own()) {
        unread.put(entry.number(), now);
      }
      newestMessage = Math.max(newestMessage, entry.number());
    }
    chatOpen &= wasExposed || !exposed;
    wasExposed = exposed;
    if (front == Front.CHAT || (chatOpen && !exposed)) {
      unread.clear();
    }
    List<Card> cards = new ArrayList<>();
    List<Request> requests = Request.allIn(state);
    List<ChatLog.Entry> messages = messagesToShow(chat, front, now);
    if (exposed && (chatOpen || !requests.isEmpty() || !messages.isEmpty())) {
      cards.add(new Card.Withheld(requests.size(), !unread.isEmpty()));
    } else if (!exposed) {
      requests.stream().limit(MAX_REQUESTS).map(Card.Asking::new).forEach(cards::add);
      if (requests.size() > MAX_REQUESTS) {
        cards.add(new Card.MoreWaiting(requests.size() - MAX_REQUESTS));
      }
      messages.stream().map(Card.Message::new).forEach(cards::add);
      if (chatOpen && chat.isEmpty()) {
        cards.add(new Card.NoMessages());
      }
    }
    newRecordings(state, now)
        .filter(any -> front == Front.OTHER_PROGRAM)
        .map(participant -> new Card.Recording(exposed ? "" : participant.name()))
        .distinct()
        .limit(MAX_MESSAGES)
        .forEach(cards::add);
    return cards;
  }

  /** Describes the room as of the last {@link #update}. */
  Status status(RoomState state, boolean microphone) {
    return new Status(
        Status.titleOf(state),
        Status.pictureOf(state),
        state.size() - 1,
        !recording.isEmpty(),
        microphone,
        unread.size(),
        chatOpen,
        folded);
  }

  /** A folded bar only counts messages. Requests and recordings show in any case. */
  private List<ChatLog.Entry> messagesToShow(List<ChatLog.Entry> chat, Front front, long now) {
    boolean showsNews = !folded && front == Front.OTHER_PROGRAM;
    List<ChatLog.Entry> shown =
        chat.stream().filter(entry -> chatOpen || (showsNews && isNews(entry, now))).toList();
    return shown.subList(Math.max(0, shown.size() - MAX_MESSAGES), shown.size());
  }

  private boolean isNews(ChatLog.Entry entry, long now) {
    Long arrived = unread.get(entry.number());
    return arrived != null && now - arrived < NOTICE_MILLIS;
  }

  private Stream<ParticipantInfo> newRecordings(RoomState state, long now) {
    List<ParticipantInfo> all =
        state.participants().stream()
            .filter(participant -> participant.attributes().containsKey("recording"))
            .toList();
    recording.keySet().retainAll(all.stream().map(ParticipantInfo::id).toList());
    all.forEach(participant -> recording.putIfAbsent(participant.id(), now));
    return all.stream()
        .filter(participant -> now - recording.getOrDefault(participant.id(), now) < NOTICE_MILLIS);
  }
}
