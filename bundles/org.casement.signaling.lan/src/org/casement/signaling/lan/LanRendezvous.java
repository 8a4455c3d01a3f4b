package org.casement.signaling.lan;

import java.util.List;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.SignalingException;
import org.casement.signaling.web.Switchboard;

/** One room on the web server. */
record LanRendezvous(LanServer server, Switchboard.Desk desk, Runnable release)
    implements Rendezvous {
  @Override
  public boolean carriesPictures() {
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
    desk.advertise(shortCode);
  }

  @Override
  public void send(String guest, byte[] message) {
    desk.send(guest, message);
  }

  @Override
  public void disconnect(String guest) {
    desk.disconnect(guest);
  }

  @Override
  public void close() {
    desk.close();
    release.run();
  }
}
