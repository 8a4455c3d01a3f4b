package org.casement.capture.slides;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.casement.capture.CaptureListener;
import org.casement.room.api.Participant;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;

/** Follows the screens of the other participants, and wakes the slide shows when they change. */
final class GuestScreens implements RoomListener {
  private final Set<Room> rooms = ConcurrentHashMap.newKeySet();
  private final Set<CaptureListener> shows = ConcurrentHashMap.newKeySet();
  private volatile Screens screens = Screens.of(Stream.empty());

  Screens current() {
    return screens;
  }

  void add(Room room) {
    rooms.add(room);
    room.addListener(this);
    update();
  }

  void remove(Room room) {
    room.removeListener(this);
    rooms.remove(room);
    update();
  }

  void watch(CaptureListener show) {
    shows.add(show);
  }

  void unwatch(CaptureListener show) {
    shows.remove(show);
  }

  @Override
  public void participantConnected(RemoteParticipant participant) {
    update();
  }

  @Override
  public void participantDisconnected(RemoteParticipant participant) {
    update();
  }

  @Override
  public void attributesChanged(Participant participant) {
    update();
  }

  private synchronized void update() {
    Screens before = screens;
    screens =
        Screens.of(
            rooms.stream()
                .flatMap(room -> room.participants().stream())
                .map(participant -> participant.attributes().getOrDefault("screen", "")));
    if (!screens.sizes().equals(before.sizes())) {
      shows.forEach(CaptureListener::changed);
    }
  }
}
