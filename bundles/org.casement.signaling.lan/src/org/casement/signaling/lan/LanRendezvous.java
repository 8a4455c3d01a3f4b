package org.casement.signaling.lan;

import java.util.List;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.SignalingException;
import org.casement.signaling.web.RoomRegistry;

/** Hosts one room on the host's own web server. */
record LanRendezvous(LanServer server, RoomRegistry.LocalRoom localRoom, Runnable release)
    implements Rendezvous {
  @Override
  public boolean carriesPictures() {
    return true;
  }

  @Override
  public boolean readsCompactLinks() {
    return true;
  }

  @Override
  public List<Entrance> entrances() {
    return server.entrances();
  }

  @Override
  public String fingerprint() throws SignalingException {
    return server.certificate().fingerprint();
  }

  @Override
  public void advertise(String shortCode) {
    localRoom.advertise(shortCode);
  }

  @Override
  public void send(String guest, byte[] message) {
    localRoom.send(guest, message);
  }

  @Override
  public void disconnect(String guest) {
    localRoom.disconnect(guest);
  }

  @Override
  public void close() {
    localRoom.close();
    release.run();
  }
}
