package org.casement.room;

import java.util.concurrent.CompletableFuture;
import org.casement.signaling.Dialer;

/** A guest's handle on someone else's room. */
public final class JoinedRoom extends Attendance {
  private final GuestCore core;

  JoinedRoom(RoomThread<GuestCore> thread, GuestCore core, Sources sources) {
    super(thread, core, sources);
    this.core = core;
  }

  /** Fails if the visit ends before the host has let this participant in. */
  public CompletableFuture<Void> whenAdmitted() {
    return core.admitted.copy();
  }

  void withdraw(Dialer dialer) {
    core.uplink.withdraw(dialer).join();
  }
}
