package org.casement.room.subscription;

import org.casement.room.api.TrackKind;

/** Receives the changes of subscriptions that the host has to act on or show to its user. */
public interface SubscriptionListener {
  /** The subscriber has closed a connection unasked, as a browser does when its tab closes. */
  void closedBySubscriber(String subscriber);

  /** No direct route to the subscriber was found, so a track goes through the tunnel. */
  void tunnelled(String subscriber, TrackKind kind);

  /** The participant cannot reach the media server, and is connected directly instead. */
  void forwardingFailed(String participant, String reason);

  /**
   * One of the host's tracks cannot reach the subscriber.
   *
   * @param neverConnected whether it is a picture, and none of the subscriber's other connections
   *     has ever worked
   */
  void subscriptionFailed(String subscriber, String reason, boolean neverConnected);
}
