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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MqttConnectionTest implements MqttConnection.Listener {
  private static final int ACCEPTED = 0;
  private static final int REFUSED = 0x80;

  private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  private FakeBroker broker;
  private MqttConnection connection;

  @BeforeEach
  void startOpening() throws Exception {
    broker = new FakeBroker();
    var will = new MqttOptions.Will("nodes", "gone".getBytes(UTF_8));
    // Paho hangs if it reconnects before its old threads have ended, so the delay must not be tiny.
    var options =
        new MqttOptions(
            "test", Duration.ofMinutes(5), Duration.ofSeconds(3), "", true, Optional.of(will));
    connection = new MqttConnection(broker.address(), options, this);
    Threads.start(
        "opener",
        () -> {
          try {
            connection.open();
            events.add("open");
          } catch (BrokerException e) {
            events.add(e.reason().name());
          }
        });
  }

  @AfterEach
  void close() throws Exception {
    connection.close();
    broker.close();
  }

  @Test
  void sendsItsLoginAndWillAndCarriesMessagesBothWays() throws Exception {
    assertThat(completeOpening()).containsSubsequence("test", "nodes", "gone", "ada", "pw");

    connection.publishAndWait("out", "hello".getBytes(UTF_8));
    assertThat(broker.expect(FakeBroker.PUBLISH)).endsWith("outhello");
    broker.write(0x30, 4, 0, 1, 't', 'x');
    expectEvent("t: x");
  }

  @ParameterizedTest
  @CsvSource({"3, UNREACHABLE", "4, LOGIN_REFUSED", "5, LOGIN_REFUSED"})
  void namesTheReasonForARefusedConnection(int returnCode, String reason) throws Exception {
    broker.accept(returnCode);
    expectEvent(reason);
  }

  @Test
  void aRefusedSubscriptionFailsTheOpeningAndDisconnects() throws Exception {
    broker.accept(ACCEPTED);
    broker.answerSubscribe(REFUSED);

    expectEvent("SUBSCRIPTION_REFUSED");
    assertThat(connection.isConnected()).isFalse();
  }

  @Test
  void afterALossItRetriesUntilItIsSubscribedAgain() throws Exception {
    completeOpening();

    broker.dropClient();
    expectEvent("lost");
    broker.accept(ACCEPTED);
    broker.answerSubscribe(REFUSED);
    expectEvent("retry after SUBSCRIPTION_REFUSED");
    broker.answerSubscribe(ACCEPTED);
    expectEvent("restored");
  }

  @Test
  void closingDisconnectsProperlySoThatTheWillIsNotPublished() throws Exception {
    completeOpening();

    connection.close();

    assertThat(broker.expect(FakeBroker.DISCONNECT)).isEmpty();
    assertThat(events).isEmpty();
  }

  private String completeOpening() throws Exception {
    String connect = broker.accept(ACCEPTED);
    broker.answerSubscribe(ACCEPTED);
    expectEvent("open");
    return connect;
  }

  private void expectEvent(String event) throws InterruptedException {
    assertThat(events.poll(30, SECONDS)).isEqualTo(event);
  }

  @Override
  public void connected() throws BrokerException {
    connection.subscribeAndWait("t");
  }

  @Override
  public void received(String topic, byte[] payload) {
    events.add(topic + ": " + new String(payload, UTF_8));
  }

  @Override
  public void lost() {
    events.add("lost");
  }

  @Override
  public void restored() {
    events.add("restored");
  }

  @Override
  public void reconnectFailed(BrokerException failure) {
    events.add("retry after " + failure.reason());
  }
}
