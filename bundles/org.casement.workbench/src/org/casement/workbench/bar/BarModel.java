package org.casement.workbench.bar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomEvent;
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

  static final int MAX_REQUESTS = 3;
  static final int MAX_MESSAGES = 3;

  /** The problems that keep from guests something that the presenter sees. */
  private static final Set<Problem> PICTURE_PROBLEMS =
      Set.of(
          Problem.SOURCE_ENDED,
          Problem.SOURCE_HIDDEN,
          Problem.SOURCE_BLACK,
          Problem.SOURCE_INCOMPLETE);

  /** When each unread message arrived, by its number. */
  private final Map<Long, Long> unread = new HashMap<>();

  private final News<String> recorders = new News<>();
  private final News<String> warnings = new News<>();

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
    newWarnings(state, now)
        .filter(any -> front == Front.OTHER_PROGRAM && !exposed)
        .map(Card.Warning::new)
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
        state.participants().stream().anyMatch(BarModel::records),
        microphone,
        unread.size(),
        chatOpen,
        folded);
  }

  /** A folded bar only counts messages. Everything else shows in any case. */
  private List<ChatLog.Entry> messagesToShow(List<ChatLog.Entry> chat, Front front, long now) {
    boolean showsNews = !folded && front == Front.OTHER_PROGRAM;
    List<ChatLog.Entry> shown =
        chat.stream().filter(entry -> chatOpen || (showsNews && isNews(entry, now))).toList();
    return shown.subList(Math.max(0, shown.size() - MAX_MESSAGES), shown.size());
  }

  private boolean isNews(ChatLog.Entry entry, long now) {
    Long arrived = unread.get(entry.number());
    return arrived != null && now - arrived < News.MILLIS;
  }

  private Stream<ParticipantInfo> newRecordings(RoomState state, long now) {
    List<ParticipantInfo> all = state.participants().stream().filter(BarModel::records).toList();
    recorders.update(all.stream().map(ParticipantInfo::id).toList(), now);
    return all.stream().filter(participant -> recorders.includes(participant.id(), now));
  }

  private Stream<String> newWarnings(RoomState state, long now) {
    List<String> all =
        state.warnings().stream()
            .filter(warning -> PICTURE_PROBLEMS.contains(warning.problem()))
            .map(RoomEvent.Warning::message)
            .distinct()
            .toList();
    warnings.update(all, now);
    return all.stream().filter(warning -> warnings.includes(warning, now));
  }

  private static boolean records(ParticipantInfo participant) {
    return participant.attributes().containsKey("recording");
  }
}
