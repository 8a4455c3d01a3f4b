package org.casement.room;

import java.util.function.Consumer;
import org.casement.picture.Broadcast;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.jspecify.annotations.Nullable;

/** Joins one admitted guest to the broadcast, over a connection of its own. */
final class PictureLine {
  private final Connection connection;
  private volatile Broadcast.@Nullable Viewer viewer;

  /** The callbacks are called on the transport's thread. */
  PictureLine(
      Transports transport,
      Broadcast broadcast,
      Consumer<String> negotiation,
      Runnable onClosed,
      Consumer<String> failure) {
    connection =
        transport.connect(
            new ConnectionListener() {
              @Override
              public void negotiate(String json) {
                negotiation.accept(json);
              }

              @Override
              public void received(byte[] message) {
                Broadcast.Viewer target = viewer;
                if (target != null) {
                  target.received(message);
                }
              }

              @Override
              public void closed() {
                onClosed.run();
              }

              @Override
              public void failed(String reason) {
                failure.accept(reason);
              }
            });
    viewer = broadcast.add(connection);
  }

  void negotiate(String json) {
    connection.negotiate(json);
  }

  void close() {
    if (viewer != null) {
      viewer.close();
    }
    connection.close();
  }
}
