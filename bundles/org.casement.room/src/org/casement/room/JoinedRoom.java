package org.casement.room;

import java.util.concurrent.CompletableFuture;
import org.casement.room.guest.GuestSession;
import org.casement.room.loop.RoomThread;
import org.casement.room.source.Sources;
import org.casement.signaling.Dialer;

/** A guest's handle on someone else's room. */
public final class JoinedRoom extends RoomHandle {
  private final GuestSession session;

  JoinedRoom(RoomThread<GuestSession> thread, GuestSession session, Sources sources) {
    super(thread, session, sources);
    this.session = session;
  }

  /** Completes when the host admits this guest. Fails if the session ends before that. */
  public CompletableFuture<Void> whenAdmitted() {
    return session.whenAdmitted();
  }

  void withdraw(Dialer dialer) {
    session.withdraw(dialer).join();
  }
}
