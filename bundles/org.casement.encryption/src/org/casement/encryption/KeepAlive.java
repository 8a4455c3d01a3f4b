package org.casement.encryption;

/** Tells whether the other end of an established channel is still there. */
public interface KeepAlive {
  /** How long it is since the last authentic frame. */
  long silenceMillis(long now);

  /** How long the other end has owed an acknowledgement in silence, or 0 if it owes none. */
  long unansweredMillis(long now);

  /** Sends an empty message to be acknowledged, unless an acknowledgement is already awaited. */
  void ping(long now);

  /** Resends all unacknowledged messages at once, for use after a reconnection. */
  void resend(long now);

  /** After this, silence does not end the channel, and the caller decides when to give up. */
  void disableTimeout();
}
