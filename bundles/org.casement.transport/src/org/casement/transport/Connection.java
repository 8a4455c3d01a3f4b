package org.casement.transport;

import org.casement.capture.Frame;
import org.casement.capture.Sound;

/**
 * One track's way to or from one participant: reliable, ordered messages, and video or sound. Any
 * thread may call it. Calls after {@link #close} do nothing.
 */
public interface Connection extends AutoCloseable {
  int LARGEST_MESSAGE = 64 * 1024;

  /** Takes a JSON object from the participant's side of the negotiation, which may be malformed. */
  void negotiate(String json);

  /**
   * Sends up to {@link #LARGEST_MESSAGE} bytes, which must not change afterwards. What the link
   * cannot take yet, or before it is up, is queued, so the caller bounds how much it has under way.
   */
  void send(byte[] message);

  /** Sends a part of the picture as one video frame. The pixels are copied before it returns. */
  void sendVideo(Frame picture, VideoLayout layout);

  /** Sends one {@link Sound#CHUNK}, which must not change afterwards. */
  void sendSound(short[] samples);

  /** Sends up to 64 bytes once, in no order, and drops them while the connection is not up. */
  void probe(byte[] probe);

  /** Asks for a call of {@link ConnectionListener#measured}. */
  void measure();

  /** If not, pictures keep to the exact lane. */
  default boolean carriesVideo() {
    return true;
  }

  /** Caps the video's bitrate; 0 lifts the cap. */
  void limitVideo(int kilobitsPerSecond);

  @Override
  void close();
}
