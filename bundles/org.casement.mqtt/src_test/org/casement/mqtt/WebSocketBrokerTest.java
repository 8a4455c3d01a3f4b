package org.casement.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.casement.concurrent.Threads;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebSocketBrokerTest implements MqttConnection.Listener {
  private static final int FINAL = 0x80;
  private static final int BINARY = 2;
  private static final int CLOSE = 8;
  private static final int PING = 9;
  private static final int PONG = 10;

  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private FakeBroker broker;
  private MqttConnection connection;

  @BeforeEach
  void open() throws Exception {
    broker = new FakeBroker();
    var options =
        new MqttOptions(
            "test", Duration.ofMinutes(5), Duration.ofSeconds(3), "", false, Optional.empty());
    connection = new MqttConnection(broker.webSocketAddress(), options, this);
    Threads.start(
        "opener",
        () -> {
          try {
            connection.open();
          } catch (BrokerException e) {
            events.add(e.reason().name());
          }
        });
    accept();
  }

  @AfterEach
  void close() throws Exception {
    connection.close();
    broker.close();
  }

  /** Mosquitto's WebSocket library pings every 300 s, and hangs up if no pong comes. */
  @Test
  void answersAPingAndStaysConnected() throws Exception {
    broker.write(FINAL | PING, 2, 'h', 'i');
    assertThat(broker.expectFrame(PONG)).isEqualTo("hi");

    broker.write(FINAL | PONG, 0);
    broker.write(FINAL | BINARY, 6, 0x30, 4, 0, 1, 't', 'x');
    expectEvent("t: x");
  }

  @Test
  void readsPacketsHoweverTheyAreCutIntoFrames() throws Exception {
    broker.write(BINARY, 3, 0x30, 4, 0);
    broker.write(FINAL, 4, 1, 't', 'x', 0x30);
    broker.write(FINAL | BINARY, 0);
    broker.write(FINAL | BINARY, 5, 4, 0, 1, 't', 'y');

    expectEvent("t: x");
    expectEvent("t: y");
  }

  @Test
  void reconnectsAfterTheBrokerHasClosed() throws Exception {
    broker.write(FINAL | CLOSE, 0);

    expectEvent("lost");
    accept();
  }

  @Test
  void whatIsPublishedBeforeClosingArrives() throws Exception {
    connection.publishAndWait("out", "bye".getBytes(UTF_8));
    connection.close();

    assertThat(broker.expectFrame(BINARY)).endsWith("outbye");
    assertThat(broker.expectFrame(BINARY).charAt(0) >> 4).isEqualTo(FakeBroker.DISCONNECT);
    broker.expectFrame(CLOSE);
  }

  private void accept() throws Exception {
    assertThat(broker.acceptWebSocket())
        .contains("GET /mqtt HTTP/1.1", "Sec-WebSocket-Protocol: mqtt");
    assertThat(broker.expectFrame(BINARY)).contains("MQTT");
    broker.write(FINAL | BINARY, 4, 0x20, 2, 0, 0);
    expectEvent("connected");
  }

  private void expectEvent(String event) throws InterruptedException {
    assertThat(events.poll(30, SECONDS)).isEqualTo(event);
  }

  @Override
  public void connected() {
    events.add("connected");
  }

  @Override
  public void received(String topic, byte[] payload) {
    events.add(topic + ": " + new String(payload, UTF_8));
  }

  @Override
  public void lost() {
    events.add("lost");
  }
}
