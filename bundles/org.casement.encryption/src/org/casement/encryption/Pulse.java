package org.casement.encryption;

/** How the other end of an established channel keeps in touch. Times are in milliseconds. */
public interface Pulse {
  /** For how long nothing authentic has come. */
  long silence(long now);

  /** For how long an answer has been overdue, or 0 if none is awaited. */
  long unanswered(long now);

  /** Asks for a sign of life, unless an answer is awaited anyway. */
  void nudge(long now);

  /** Sends at once what is not acknowledged, as a new way needs. */
  void resend(long now);

  /** From now on no silence ends the channel, and the caller decides when to give up. */
  void persist();
}
