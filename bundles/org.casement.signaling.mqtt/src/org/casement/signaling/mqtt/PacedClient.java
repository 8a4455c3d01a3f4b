package org.casement.signaling.mqtt;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.casement.mqtt.BrokerAddress;
import org.casement.mqtt.BrokerException;
import org.casement.mqtt.MqttConnection;
import org.casement.mqtt.MqttOptions;
import org.casement.signaling.SignalingException;
import org.casement.signaling.pubsub.Outbox;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a set of topics subscribed on a broker, and publishes frames at the rate that {@link
 * Outbox} allows. Thread-safe.
 */
final class PacedClient implements MqttConnection.Listener, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PacedClient.class);

  /** Receives messages and changes of state, on the connection's threads. */
  interface Listener {
    void received(String topic, byte[] payload);

    void interrupted(String reason);

    void restored();
  }

  private static final Duration KEEP_ALIVE = Duration.ofSeconds(30);
  private static final Duration MAX_RETRY_DELAY = Duration.ofSeconds(2);
  private static final long FLUSH_TIMEOUT_MILLIS = 1_000;

  /** Allows 40 messages a second, since hosted brokers limit the rate. */
  private static final long PUBLISH_INTERVAL_MILLIS = 25;

  private final BrokerAddress address;
  private final byte[] prefix;
  private final Listener listener;
  private final MqttConnection connection;
  private final Set<String> topics = ConcurrentHashMap.newKeySet();
  private final Outbox outbox = new Outbox(PUBLISH_INTERVAL_MILLIS);
  private boolean draining;
  private volatile boolean closing;

  /** Every published payload starts with {@code prefix}. */
  PacedClient(BrokerConfig broker, String topic, byte[] prefix, Listener listener)
      throws SignalingException {
    this.prefix = prefix;
    this.listener = listener;
    address = broker.address();
    topics.add(topic);
    // MQTT requires brokers to accept client ids only up to 23 letters and digits.
    String id = "casement" + UUID.randomUUID().toString().replace("-", "").substring(17);
    var options =
        new MqttOptions(id, KEEP_ALIVE, MAX_RETRY_DELAY, broker.trust(), false, Optional.empty());
    connection = new MqttConnection(address, options, this);
  }

  /** Returns once the broker has confirmed the subscription. */
  void open() throws SignalingException {
    try {
      connection.open();
    } catch (BrokerException e) {
      throw new SignalingException(explain(e), e);
    }
  }

  /**
   * Subscribes to {@code topic}, and then unsubscribes from {@code previous} unless that is empty.
   */
  void replaceSubscription(String topic, String previous) {
    topics.remove(previous);
    topics.add(topic);
    connection.schedule(
        () -> {
          try {
            connection.subscribeAndWait(topic);
            if (!previous.isEmpty() && !previous.equals(topic)) {
              connection.unsubscribe(previous);
            }
          } catch (BrokerException e) {
            LOG.debug("A subscription is left for the next reconnection: {}", e.reason());
          }
        },
        0);
  }

  synchronized void publish(String topic, byte[] frame) {
    outbox.add(topic, frame);
    drainSoon();
  }

  @Override
  public void connected() throws BrokerException {
    for (String topic : topics) {
      connection.subscribeAndWait(topic);
    }
  }

  @Override
  public void received(String topic, byte[] payload) {
    listener.received(topic, payload);
  }

  @Override
  public void lost() {
    if (!closing) {
      listener.interrupted(
          "The broker " + address + " is out of reach, so nobody can join for now.");
    }
  }

  @Override
  public void restored() {
    listener.restored();
  }

  @Override
  public void reconnectFailed(BrokerException failure) {
    if (failure.reason() == BrokerException.Reason.LOGIN_REFUSED) {
      listener.interrupted(explain(failure));
    }
  }

  @Override
  public void close() {
    closing = true;
    awaitEmptyOutbox();
    connection.close();
  }

  private void drainSoon() {
    if (!draining && !outbox.isEmpty()) {
      draining = true;
      connection.schedule(this::drain, outbox.waitMillis(now()));
    }
  }

  private void drain() {
    Optional<Outbox.Publication> next;
    synchronized (this) {
      next = outbox.take(now());
    }
    next.ifPresent(due -> connection.publishAndWait(due.topic(), withPrefix(due.payload())));
    synchronized (this) {
      draining = false;
      drainSoon();
      notifyAll();
    }
  }

  private byte[] withPrefix(byte[] payload) {
    return ByteBuffer.allocate(prefix.length + payload.length).put(prefix).put(payload).array();
  }

  private synchronized void awaitEmptyOutbox() {
    long deadline = now() + FLUSH_TIMEOUT_MILLIS;
    try {
      for (long left = FLUSH_TIMEOUT_MILLIS; draining && left > 0; left = deadline - now()) {
        wait(left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String explain(BrokerException failure) {
    String why =
        switch (failure.reason()) {
          case LOGIN_REFUSED ->
              address.user() == null
                  ? "needs a log-in; write mqtt://USER:PASSWORD@HOST, or set login"
                  : "does not accept the log-in; check the password, key or token";
          case SUBSCRIPTION_REFUSED ->
              "does not let this log-in subscribe; allow it the topics under casement/";
          case UNTRUSTED_CERTIFICATE ->
              "has a certificate that is not trusted or not for its name; name the"
                  + " certificate or its authority in the setting trust";
          case UNREACHABLE -> failure.whyUnreachable();
        };
    return "The broker " + address + " " + why + ".";
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
