package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import org.casement.mqtt.BrokerAddress;
import org.casement.mqtt.BrokerException;
import org.casement.mqtt.MqttConnection;
import org.casement.mqtt.MqttOptions;
import org.casement.signaling.SignalingException;
import org.casement.signaling.relay.protocol.Envelope;
import org.casement.signaling.web.SendQueues;
import org.eclipse.jetty.websocket.api.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries envelopes between the nodes of a cluster, through an MQTT broker, with a bounded send
 * queue. Envelopes sent while the broker is unreachable are dropped.
 */
final class ClusterConnection implements MqttConnection.Listener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterConnection.class);

  /** Receives envelopes and changes of state, on the connection's threads. */
  interface Listener {
    /** Called after each connect, when nothing is subscribed to yet. */
    void connected();

    void received(String topic, Envelope envelope);

    void lost();
  }

  private record Publication(String topic, Envelope envelope) {}

  private static final String PREFIX = "casement/relay/1/";
  private static final Duration KEEP_ALIVE = Duration.ofSeconds(5);
  private static final Duration MAX_RETRY_DELAY = Duration.ofSeconds(1);

  private final BrokerAddress address;
  private final MqttConnection connection;
  private final Listener listener;
  private volatile SendQueues.Queue<Publication> queue = newQueue();

  /**
   * The broker publishes {@code will} if this node vanishes. Error messages never quote the
   * location, which may hold a password.
   */
  ClusterConnection(
      String location, String node, String willTopic, Envelope will, Listener listener)
      throws SignalingException {
    this.listener = listener;
    address =
        BrokerAddress.parse(location.strip())
            .orElseThrow(
                () ->
                    new SignalingException(
                        "The broker's address has no valid host and port; write it as mqtt[s]://[USER:PASSWORD@]HOST[:PORT]."));
    var lastMessage = new MqttOptions.Will(PREFIX + willTopic, will.toBytes().array());
    var options =
        new MqttOptions(
            "relay" + node, KEEP_ALIVE, MAX_RETRY_DELAY, "", true, Optional.of(lastMessage));
    connection = new MqttConnection(address, options, this);
  }

  void open() throws SignalingException {
    try {
      connection.open();
    } catch (BrokerException e) {
      throw new SignalingException(
          "The broker "
              + address
              + (e.reason() == BrokerException.Reason.LOGIN_REFUSED
                  ? " does not accept the log-in; check the user and password."
                  : " " + e.whyUnreachable() + "."),
          e);
    }
  }

  boolean isConnected() {
    return connection.isConnected();
  }

  void subscribe(String topic) {
    connection.subscribe(PREFIX + topic);
  }

  void unsubscribe(String topic) {
    connection.unsubscribe(PREFIX + topic);
  }

  /** Sends a message that its sender repeats if it is lost. It is dropped while the broker lags. */
  void sendOrDrop(String topic, Envelope envelope) {
    queue.sendOrDrop(envelope.subject(), new Publication(topic, envelope));
  }

  /**
   * Sends a message that must not be lost silently. If the broker lags too far, the connection is
   * aborted, which the other nodes notice.
   */
  void sendOrAbort(String topic, Envelope envelope) {
    queue.sendOrAbort(envelope.subject(), new Publication(topic, envelope));
  }

  /** Starts a new queue, because Paho never reports on the messages that a lost connection held. */
  @Override
  public void connecting() {
    queue = newQueue();
  }

  @Override
  public void connected() {
    listener.connected();
  }

  @Override
  public void received(String topic, byte[] payload) {
    Envelope.read(ByteBuffer.wrap(payload))
        .ifPresent(envelope -> listener.received(topic.substring(PREFIX.length()), envelope));
  }

  @Override
  public void lost() {
    LOG.warn(
        "The broker {} is out of reach, so this node serves only its own rooms for now.", address);
    listener.lost();
  }

  @Override
  public void close() {
    connection.close();
  }

  private SendQueues.Queue<Publication> newQueue() {
    return new SendQueues().of(new BrokerSocket());
  }

  private final class BrokerSocket implements SendQueues.Socket<Publication> {
    @Override
    public int sizeOf(Publication message) {
      return message.envelope.body().length;
    }

    @Override
    public void send(Publication message, Callback done) {
      connection.publish(
          PREFIX + message.topic, message.envelope.toBytes().array(), done::succeed, done::fail);
    }

    @Override
    public void abort() {
      connection.abort();
    }
  }
}
