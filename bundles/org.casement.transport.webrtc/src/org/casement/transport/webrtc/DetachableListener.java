package org.casement.transport.webrtc;

import java.util.Optional;
import org.casement.capture.Frame;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Statistics;

/**
 * Forwards to a listener until it is detached. webrtc-java never releases a connection's observers,
 * so whatever they refer to stays in memory for ever. They therefore refer to the room and its
 * pictures only through this class.
 */
final class DetachableListener implements ConnectionListener {
  private volatile Optional<ConnectionListener> target;

  DetachableListener(ConnectionListener listener) {
    target = Optional.of(listener);
  }

  void detach() {
    target = Optional.empty();
  }

  @Override
  public void negotiate(String json) {
    target.ifPresent(to -> to.negotiate(json));
  }

  @Override
  public void received(byte[] message) {
    target.ifPresent(to -> to.received(message));
  }

  @Override
  public void receivedVideo(Frame frame) {
    target.ifPresent(to -> to.receivedVideo(frame));
  }

  @Override
  public void receivedSound(short[] samples) {
    target.ifPresent(to -> to.receivedSound(samples));
  }

  @Override
  public void probed(byte[] probe) {
    target.ifPresent(to -> to.probed(probe));
  }

  @Override
  public void measured(Statistics statistics) {
    target.ifPresent(to -> to.measured(statistics));
  }

  @Override
  public void serverFailed(String url, int code) {
    target.ifPresent(to -> to.serverFailed(url, code));
  }

  @Override
  public void closed() {
    target.ifPresent(ConnectionListener::closed);
  }

  @Override
  public void failed(String reason) {
    target.ifPresent(to -> to.failed(reason));
  }
}
