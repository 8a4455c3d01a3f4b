package org.casement.room;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.casement.capture.Frame;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Statistics;

/** One end of a line, which passes its transport's negotiation and failure on to the hub. */
abstract class LineEnd implements ConnectionListener {
  final Fittings fittings;
  final int line;

  LineEnd(Fittings fittings, int line) {
    this.fittings = fittings;
    this.line = line;
  }

  @Override
  public final void negotiate(String json) {
    Message.parse(json.getBytes(UTF_8))
        .forEach(data -> fittings.post(about("negotiate").with("data", data)));
  }

  @Override
  public final void failed(String reason) {
    fittings.post(about("broken").with("reason", reason));
  }

  @Override
  public void received(byte[] message) {}

  @Override
  public void receivedVideo(Frame frame) {}

  @Override
  public void receivedSound(short[] samples) {}

  @Override
  public void measured(Statistics statistics) {}

  @Override
  public void closed() {}

  final Message about(String type) {
    return Message.of(type).with("line", line);
  }
}
