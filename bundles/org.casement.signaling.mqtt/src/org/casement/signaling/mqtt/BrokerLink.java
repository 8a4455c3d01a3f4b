package org.casement.signaling.mqtt;

import java.nio.ByteBuffer;
import java.security.cert.CertificateException;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLHandshakeException;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Trust;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.LoggerFactory;

/** A connection to a broker that paces what it publishes, and comes back when it is lost. */
@SuppressWarnings("FutureReturnValueIgnored") // Tasks report their own failures.
final class BrokerLink implements MqttCallback, AutoCloseable {
  interface Listener {
    void received(String topic, byte[] payload);

    void interrupted(String reason);

    void restored();
  }

  private static final int PATIENCE_SECONDS = 5;
  private static final long RETRY_MILLIS = 2_000;

  private final Broker broker;
  private final byte[] prefix;
  private final Listener listener;
  private final MqttConnectOptions options;
  private final MqttClient client;
  private final Set<String> topics = ConcurrentHashMap.newKeySet();
  private final Outbox outbox = new Outbox();
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(
          1, task -> new Thread(task, "casement-mqtt"), new ThreadPoolExecutor.DiscardPolicy());
  private boolean draining;
  private volatile boolean closed;

  /** {@code prefix} leads every payload that is published. */
  BrokerLink(Broker broker, String topic, byte[] prefix, Listener listener)
      throws SignalingException {
    this.prefix = prefix;
    this.broker = broker;
    this.listener = listener;
    topics.add(topic);
    options = optionsFor(broker);
    try {
      // Brokers need take no more than 23 letters and digits.
      String id = "casement" + UUID.randomUUID().toString().replace("-", "").substring(17);
      client = new MqttClient(broker.address(), id, new MemoryPersistence());
    } catch (MqttException | IllegalArgumentException e) {
      throw new SignalingException("The broker's address " + broker + " cannot be used.", e);
    }
    client.setTimeToWait(2_000L * PATIENCE_SECONDS);
    client.setCallback(this);
  }

  /** Returns once the broker has confirmed the subscription. */
  void open() throws SignalingException {
    try {
      connect();
    } catch (MqttException e) {
      close();
      throw new SignalingException(explain(e), e);
    }
  }

  /** Replaces one subscription by another. */
  void follow(String topic, String instead) {
    topics.remove(instead);
    topics.add(topic);
    thread.execute(
        () ->
            attempt(
                () -> {
                  client.subscribe(topic, 0);
                  if (!instead.isEmpty() && !instead.equals(topic)) {
                    client.unsubscribe(instead);
                  }
                }));
  }

  synchronized void publish(String topic, byte[] frame) {
    outbox.add(topic, frame);
    drainSoon();
  }

  @Override
  public void messageArrived(String topic, MqttMessage message) {
    listener.received(topic, message.getPayload());
  }

  @Override
  public void deliveryComplete(IMqttDeliveryToken token) {}

  @Override
  public void connectionLost(Throwable cause) {
    if (!closed) {
      listener.interrupted(
          "The broker " + broker + " is out of reach, so nobody can join for now.");
      reconnectLater();
    }
  }

  @Override
  public void close() {
    closed = true;
    awaitEmptyOutbox();
    thread.shutdownNow();
    hangUp();
  }

  /** Paho's own close would only clear fields that its threads may still be using. */
  private void hangUp() {
    attempt(() -> client.disconnect(500));
    attempt(() -> client.disconnectForcibly(0, 1, false));
  }

  private void connect() throws MqttException {
    if (!client.isConnected()) {
      client.connect(options);
    }
    if (closed) {
      hangUp();
    }
    for (String topic : topics) {
      client.subscribe(topic, 0);
    }
  }

  private void reconnectLater() {
    Runnable reconnect =
        () -> {
          try {
            connect();
            listener.restored();
          } catch (MqttException e) {
            if (e instanceof MqttSecurityException) {
              listener.interrupted(explain(e));
            }
            reconnectLater();
          }
        };
    long wait = ThreadLocalRandom.current().nextLong(RETRY_MILLIS / 4, RETRY_MILLIS);
    thread.schedule(reconnect, wait, TimeUnit.MILLISECONDS);
  }

  private void drainSoon() {
    if (!draining && !outbox.isEmpty()) {
      draining = true;
      thread.schedule(this::drain, outbox.waitMillis(now()), TimeUnit.MILLISECONDS);
    }
  }

  private void drain() {
    Optional<Outbox.Publication> next;
    synchronized (this) {
      next = outbox.take(now());
    }
    next.ifPresent(
        due ->
            attempt(
                () ->
                    client.publish(
                        due.topic(),
                        ByteBuffer.allocate(prefix.length + due.payload().length)
                            .put(prefix)
                            .put(due.payload())
                            .array(),
                        0,
                        false)));
    synchronized (this) {
      draining = false;
      drainSoon();
      notifyAll();
    }
  }

  private synchronized void awaitEmptyOutbox() {
    long deadline = now() + 1_000;
    try {
      for (long left = 1_000; draining && left > 0; left = deadline - now()) {
        wait(left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String explain(MqttException failure) {
    String why =
        switch (failure.getReasonCode()) {
          case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
              MqttException.REASON_CODE_NOT_AUTHORIZED ->
              broker.user().isEmpty()
                  ? "needs a log-in; write mqtt://USER:PASSWORD@HOST, or set login"
                  : "does not accept the log-in; check the password, key or token";
          case MqttException.REASON_CODE_SUBSCRIBE_FAILED ->
              "does not let this log-in subscribe; allow it the topics under casement/";
          default ->
              failure.getCause() instanceof SSLHandshakeException tls
                      && tls.getCause() instanceof CertificateException
                  ? "has a certificate that is not trusted or not for its name; name the"
                      + " certificate or its authority in the setting trust"
                  : "cannot be reached; check that it runs, its address, and whether it needs"
                      + " mqtts://";
        };
    return "The broker " + broker + " " + why + ".";
  }

  private static MqttConnectOptions optionsFor(Broker broker) throws SignalingException {
    var options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setKeepAliveInterval(30);
    options.setConnectionTimeout(PATIENCE_SECONDS);
    if (!broker.user().isEmpty()) {
      options.setUserName(broker.user());
    }
    if (!broker.password().isEmpty()) {
      options.setPassword(broker.password().toCharArray());
    }
    if (broker.tls()) {
      options.setSocketFactory(Trust.in(broker.trust()).getSocketFactory());
    }
    return options;
  }

  private interface Step {
    void run() throws MqttException;
  }

  /** A step fails only without a connection, and then the reconnection makes up for it. */
  private static void attempt(Step step) {
    try {
      step.run();
    } catch (MqttException e) {
      LoggerFactory.getLogger(BrokerLink.class).debug("MQTT reason {}", e.getReasonCode());
    }
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
