package org.casement.signaling.relay.server;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.signaling.SignalingException;
import org.casement.signaling.relay.Envelope;
import org.casement.signaling.web.SendQueues;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.LoggerFactory;

/**
 * A node's connection to the broker, which comes back when it is lost. What is sent meanwhile is
 * dropped.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A retry that fails schedules the next.
final class Bus implements MqttCallback, AutoCloseable {
  /** Hears on Paho's thread. */
  interface Listener {
    /** Nothing is subscribed to yet. */
    void connected();

    void received(String topic, Envelope envelope);

    void lost();
  }

  private record Publication(String topic, Envelope envelope) {}

  private static final String PREFIX = "casement/relay/1/";
  private static final Pattern LOCATION =
      Pattern.compile(
          "(?i)mqtt(s?)://(?:([^:]*)(?::(.*))?@)?([\\w.-]+|\\[[\\w:]+\\])(?::(\\d{1,5}))?/?");
  private static final int PATIENCE_SECONDS = 5;

  private final String place;
  private final MqttAsyncClient client;
  private final MqttConnectOptions options = new MqttConnectOptions();
  private final Listener listener;
  private volatile SendQueues.Queue<Publication> queue = newQueue();
  private volatile boolean closed;

  /**
   * The broker publishes {@code will} if this node vanishes. No message repeats the location, which
   * may hold a password.
   */
  Bus(String location, String node, String willTopic, Envelope will, Listener listener)
      throws SignalingException {
    this.listener = listener;
    Matcher parts = LOCATION.matcher(location.strip());
    if (!parts.matches() || (parts.group(5) != null && Integer.parseInt(parts.group(5)) > 65_535)) {
      throw new SignalingException(
          "The broker's address has no valid host and port; write it as mqtt[s]://[USER:PASSWORD@]HOST[:PORT].");
    }
    boolean tls = !parts.group(1).isEmpty();
    place =
        parts.group(4) + ":" + Objects.requireNonNullElse(parts.group(5), tls ? "8883" : "1883");
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setKeepAliveInterval(PATIENCE_SECONDS);
    options.setConnectionTimeout(PATIENCE_SECONDS);
    options.setMaxInflight(65_000);
    options.setWill(PREFIX + willTopic, will.toBytes().array(), 0, false);
    Optional.ofNullable(parts.group(2)).ifPresent(options::setUserName);
    Optional.ofNullable(parts.group(3))
        .ifPresent(password -> options.setPassword(password.toCharArray()));
    if (!tls) {
      options.setSocketFactory(new PromptSockets());
    }
    try {
      client =
          new MqttAsyncClient(
              (tls ? "ssl://" : "tcp://") + place, "relay" + node, new MemoryPersistence());
    } catch (MqttException | IllegalArgumentException e) {
      throw new SignalingException("The broker's address " + place + " cannot be used.", e);
    }
    client.setCallback(this);
  }

  void open() throws SignalingException {
    try {
      connect();
    } catch (MqttException e) {
      close();
      throw new SignalingException(
          "The broker "
              + place
              + (e instanceof MqttSecurityException
                  ? " does not accept the log-in; check the user and password."
                  : " cannot be reached; check that it runs, its address, and whether it needs mqtts://."),
          e);
    }
  }

  boolean isConnected() {
    return client.isConnected();
  }

  void subscribe(String topic) {
    attempt(() -> client.subscribe(PREFIX + topic, 0));
  }

  void unsubscribe(String topic) {
    attempt(() -> client.unsubscribe(PREFIX + topic));
  }

  /** For a message that is sent again if it is lost. It is dropped while the broker lags. */
  void offer(String topic, Envelope envelope) {
    queue.offer(envelope.subject(), new Publication(topic, envelope));
  }

  /**
   * For one that must not be lost unnoticed. If the broker lags too far, the connection is ended.
   */
  void deliver(String topic, Envelope envelope) {
    queue.deliver(envelope.subject(), new Publication(topic, envelope));
  }

  @Override
  public void messageArrived(String topic, MqttMessage message) {
    Envelope.read(ByteBuffer.wrap(message.getPayload()))
        .ifPresent(envelope -> listener.received(topic.substring(PREFIX.length()), envelope));
  }

  @Override
  public void deliveryComplete(IMqttDeliveryToken token) {}

  @Override
  public void connectionLost(Throwable cause) {
    onLost();
  }

  private void onLost() {
    if (!closed) {
      LoggerFactory.getLogger(Bus.class)
          .warn(
              "The broker {} is out of reach, so this node serves only its own rooms for now.",
              place);
      listener.lost();
      reconnectLater();
    }
  }

  @Override
  public void close() {
    closed = true;
    // Paho's own close would only clear fields that its threads may still be using.
    attempt(() -> client.disconnect(500).waitForCompletion(1_000));
  }

  /**
   * Paho's own queue has no limit, and forgets without a word what a lost connection still held.
   */
  private SendQueues.Queue<Publication> newQueue() {
    return new SendQueues().of(new BrokerSocket());
  }

  private void connect() throws MqttException {
    queue = newQueue();
    client.connect(options).waitForCompletion(2_000L * PATIENCE_SECONDS);
    if (closed) {
      close();
    } else {
      listener.connected();
    }
  }

  private void reconnectLater() {
    CompletableFuture.delayedExecutor(
            ThreadLocalRandom.current().nextLong(250, 1_000), TimeUnit.MILLISECONDS)
        .execute(
            () -> {
              try {
                // One loss may be reported twice, by Paho and by the queue.
                if (!closed && !client.isConnected()) {
                  connect();
                }
              } catch (MqttException e) {
                reconnectLater();
              }
            });
  }

  private final class BrokerSocket implements SendQueues.Socket<Publication> {
    @Override
    public int sizeOf(Publication message) {
      return message.envelope.body().length;
    }

    @Override
    public void send(Publication message, Callback done) {
      var written =
          new IMqttActionListener() {
            @Override
            public void onSuccess(IMqttToken token) {
              done.succeed();
            }

            @Override
            public void onFailure(IMqttToken token, Throwable cause) {
              done.fail(cause);
            }
          };
      try {
        client.publish(
            PREFIX + message.topic, message.envelope.toBytes().array(), 0, false, null, written);
      } catch (MqttException e) {
        done.fail(e);
      }
    }

    /** On another thread, because Paho waits for its own to end, and this may be one of them. */
    @Override
    public void abort() {
      CompletableFuture.runAsync(
          () -> {
            attempt(() -> client.disconnectForcibly(0, 0, false));
            onLost();
          });
    }
  }

  private interface Step {
    void run() throws MqttException;
  }

  /** A step fails only without a connection, and then the reconnection makes up for it. */
  private static void attempt(Step step) {
    try {
      step.run();
    } catch (MqttException e) {
      LoggerFactory.getLogger(Bus.class).debug("MQTT reason {}", e.getReasonCode());
    }
  }
}
