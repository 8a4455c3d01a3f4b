package org.casement.mqtt;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.casement.concurrent.Threads;
import org.casement.signaling.SignalingException;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection to an MQTT 3.1.1 broker that reconnects until it is closed. Thread-safe.
 *
 * <p>Everything uses QoS 0 and a clean session. While the connection is down, messages are dropped
 * and subscriptions are forgotten, so the owner subscribes in {@link Listener#connected}. Paho
 * queues outgoing messages without limit, so the owner must also limit how many it has in flight.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Tasks report their own failures.
public final class MqttConnection implements AutoCloseable {
  /** Receives the connection's events. Only {@link #connected} may wait for the broker. */
  public interface Listener {
    /** Called before each attempt to connect. */
    default void connecting() {}

    /**
     * Called after each connect, when nothing is subscribed to yet. If it throws, the attempt
     * counts as failed.
     */
    void connected() throws BrokerException;

    /** Called on Paho's thread. */
    void received(String topic, byte[] payload);

    /** Called when the connection drops. One loss may be reported twice. */
    void lost();

    /** Called after a reconnection has succeeded, and {@link #connected} has returned. */
    default void restored() {}

    /** Called after each failed reconnection attempt. Another attempt follows. */
    default void reconnectFailed(BrokerException failure) {}
  }

  private static final Logger LOG = LoggerFactory.getLogger(MqttConnection.class);
  private static final int CONNECT_TIMEOUT_SECONDS = 5;
  private static final long REPLY_TIMEOUT_MILLIS = 10_000;
  private static final int HIGH_VOLUME_IN_FLIGHT = 65_000;
  private static final int QOS = 0;

  private final String host;
  private final long maxRetryMillis;
  private final Listener listener;
  private final MqttConnectOptions connectOptions;
  private final MqttAsyncClient client;
  private final ScheduledExecutorService executor =
      new ScheduledThreadPoolExecutor(
          1, Threads.factory("casement-mqtt"), new ThreadPoolExecutor.DiscardPolicy());

  /** Whether the listener has set up its subscriptions since the last loss. */
  private volatile boolean ready;

  private volatile boolean closed;

  /** Prepares the connection. Nothing is sent before {@link #open}. */
  public MqttConnection(BrokerAddress address, MqttOptions options, Listener listener)
      throws SignalingException {
    this.listener = listener;
    host = address.host();
    maxRetryMillis = options.maxRetryDelay().toMillis();
    connectOptions = connectOptions(address, options);
    try {
      client =
          new MqttAsyncClient(
              BrokerSocketFactory.PAHO_URI, options.clientId(), new MemoryPersistence());
    } catch (MqttException | IllegalArgumentException e) {
      throw new SignalingException("The broker's address " + address + " cannot be used.", e);
    }
    client.setCallback(new Events());
  }

  /**
   * Connects, and returns after {@link Listener#connected}. A failure closes this connection for
   * good.
   */
  public void open() throws BrokerException {
    try {
      connect();
    } catch (BrokerException e) {
      LOG.info("Could not connect to the broker {}: {}", host, e.reason());
      close();
      throw e;
    }
    LOG.info("Connected to the broker {}", host);
  }

  public boolean isConnected() {
    return client.isConnected();
  }

  /** Subscribes without waiting for the broker. */
  public void subscribe(String topic) {
    ignoringFailure(() -> client.subscribe(topic, QOS));
  }

  /** Subscribes, and waits until the broker has confirmed it. */
  public void subscribeAndWait(String topic) throws BrokerException {
    try {
      IMqttToken reply = client.subscribe(topic, QOS);
      reply.waitForCompletion(REPLY_TIMEOUT_MILLIS);
      int[] granted = reply.getGrantedQos();
      if (granted.length == 1 && granted[0] == MqttException.REASON_CODE_SUBSCRIBE_FAILED) {
        throw new MqttException(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
      }
    } catch (MqttException e) {
      throw new BrokerException(e);
    }
  }

  /** Unsubscribes without waiting for the broker. */
  public void unsubscribe(String topic) {
    ignoringFailure(() -> client.unsubscribe(topic));
  }

  /**
   * Publishes without waiting. One of the callbacks is called once the message is written or has
   * failed, unless the connection is lost first.
   */
  public void publish(
      String topic, byte[] payload, Runnable onWritten, Consumer<Throwable> onFailure) {
    var outcome =
        new IMqttActionListener() {
          @Override
          public void onSuccess(IMqttToken token) {
            onWritten.run();
          }

          @Override
          public void onFailure(IMqttToken token, Throwable cause) {
            onFailure.accept(cause);
          }
        };
    try {
      client.publish(topic, payload, QOS, false, null, outcome);
    } catch (MqttException e) {
      onFailure.accept(e);
    }
  }

  /** Publishes, and waits until the message is written or has been dropped. */
  public void publishAndWait(String topic, byte[] payload) {
    ignoringFailure(
        () -> client.publish(topic, payload, QOS, false).waitForCompletion(REPLY_TIMEOUT_MILLIS));
  }

  /**
   * Runs a task on the thread that reconnects, so that it never overlaps with a reconnection
   * attempt. The task may wait for the broker. Tasks are discarded once the connection is closed.
   */
  public void schedule(Runnable task, long delayMillis) {
    executor.schedule(task, delayMillis, TimeUnit.MILLISECONDS);
  }

  /** Drops the connection with all that it has queued, and then reconnects. Returns at once. */
  public void abort() {
    // Paho waits for its own threads to end, and the caller may be one of them.
    CompletableFuture.runAsync(
        () -> {
          ignoringFailure(() -> client.disconnectForcibly(0, 0, false));
          onLost();
        });
  }

  /** Gives queued messages half a second to be written, and disconnects. */
  @Override
  public void close() {
    closed = true;
    executor.shutdownNow();
    disconnect();
    LOG.debug("Closed the connection to the broker {}", host);
  }

  private void connect() throws BrokerException {
    // The socket is still open if the previous attempt failed only in the listener.
    if (!client.isConnected()) {
      ready = false;
      listener.connecting();
      try {
        client.connect(connectOptions).waitForCompletion(REPLY_TIMEOUT_MILLIS);
      } catch (MqttException e) {
        throw new BrokerException(e);
      }
    }
    if (closed) {
      disconnect();
    } else {
      listener.connected();
      ready = true;
    }
  }

  /**
   * Deliberately does not call Paho's {@code close}. That frees nothing, and clears fields that
   * Paho's receiving thread still reads, which then prints a stack trace.
   */
  private void disconnect() {
    ignoringFailure(() -> client.disconnect(500).waitForCompletion(1_000));
    ignoringFailure(() -> client.disconnectForcibly(0, 1, false));
  }

  private void onLost() {
    if (!closed) {
      ready = false;
      LOG.info("Lost the connection to the broker {}", host);
      listener.lost();
      reconnectLater();
    }
  }

  /** The random delay keeps the clients of a restarted broker from all returning at once. */
  private void reconnectLater() {
    schedule(
        this::reconnect, ThreadLocalRandom.current().nextLong(maxRetryMillis / 4, maxRetryMillis));
  }

  private void reconnect() {
    // Both Paho and abort() may report one loss, and each report schedules an attempt.
    if (closed || (ready && client.isConnected())) {
      return;
    }
    try {
      connect();
      if (!closed) {
        LOG.info("Reconnected to the broker {}", host);
        listener.restored();
      }
    } catch (BrokerException e) {
      LOG.debug("Could not reconnect to the broker {}: {}", host, e.reason());
      listener.reconnectFailed(e);
      reconnectLater();
    }
  }

  private static MqttConnectOptions connectOptions(BrokerAddress address, MqttOptions options)
      throws SignalingException {
    var paho = new MqttConnectOptions();
    paho.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    paho.setKeepAliveInterval((int) options.keepAlive().toSeconds());
    paho.setConnectionTimeout(CONNECT_TIMEOUT_SECONDS);
    Optional.ofNullable(address.user()).ifPresent(paho::setUserName);
    Optional.ofNullable(address.password()).map(String::toCharArray).ifPresent(paho::setPassword);
    options.will().ifPresent(will -> paho.setWill(will.topic(), will.payload(), QOS, false));
    if (options.highVolume()) {
      paho.setMaxInflight(HIGH_VOLUME_IN_FLIGHT);
    }
    paho.setSocketFactory(new BrokerSocketFactory(address, options));
    return paho;
  }

  private interface PahoCall {
    void run() throws MqttException;
  }

  /** For calls that fail only when the connection is down, which a reconnection repairs. */
  private static void ignoringFailure(PahoCall call) {
    try {
      call.run();
    } catch (MqttException e) {
      LOG.debug("An MQTT call failed with reason code {}", e.getReasonCode());
    }
  }

  private final class Events implements MqttCallback {
    @Override
    public void messageArrived(String topic, MqttMessage message) {
      listener.received(topic, message.getPayload());
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}

    @Override
    public void connectionLost(Throwable cause) {
      onLost();
    }
  }
}
