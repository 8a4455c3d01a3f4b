package org.casement.mqtt;

import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.proxy.ProxyException;
import org.eclipse.paho.client.mqttv3.MqttException;

/**
 * Reports why a broker could not be used. Callers word the advice, because their settings differ.
 */
public final class BrokerException extends Exception {
  private static final long serialVersionUID = 1;

  /** The causes that a user can tell apart and fix. */
  public enum Reason {
    LOGIN_REFUSED,
    SUBSCRIPTION_REFUSED,
    UNTRUSTED_CERTIFICATE,
    UNREACHABLE
  }

  private final Reason reason;

  BrokerException(MqttException cause) {
    super(cause);
    reason = reasonOf(cause);
  }

  public Reason reason() {
    return reason;
  }

  /** Returns the rest of a sentence that begins with the name of a broker that was not reached. */
  public String whyUnreachable() {
    return causeOf(this, ProxyException.class)
        .map(ProxyException::predicate)
        .orElse(
            "cannot be reached; check that it runs, its address, and whether it needs mqtts://");
  }

  private static Reason reasonOf(MqttException failure) {
    return switch (failure.getReasonCode()) {
      case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
          MqttException.REASON_CODE_NOT_AUTHORIZED ->
          Reason.LOGIN_REFUSED;
      case MqttException.REASON_CODE_SUBSCRIBE_FAILED -> Reason.SUBSCRIPTION_REFUSED;
      default ->
          causeOf(failure, CertificateException.class).isPresent()
              ? Reason.UNTRUSTED_CERTIFICATE
              : Reason.UNREACHABLE;
    };
  }

  private static <T> Optional<T> causeOf(Throwable failure, Class<T> kind) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst();
  }
}
