package org.casement.mqtt;

import java.security.cert.CertificateException;
import javax.net.ssl.SSLHandshakeException;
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

  private static Reason reasonOf(MqttException failure) {
    return switch (failure.getReasonCode()) {
      case MqttException.REASON_CODE_FAILED_AUTHENTICATION,
          MqttException.REASON_CODE_NOT_AUTHORIZED ->
          Reason.LOGIN_REFUSED;
      case MqttException.REASON_CODE_SUBSCRIBE_FAILED -> Reason.SUBSCRIPTION_REFUSED;
      default ->
          failure.getCause() instanceof SSLHandshakeException tls
                  && tls.getCause() instanceof CertificateException
              ? Reason.UNTRUSTED_CERTIFICATE
              : Reason.UNREACHABLE;
    };
  }
}
