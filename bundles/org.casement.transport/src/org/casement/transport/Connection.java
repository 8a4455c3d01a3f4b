package org.casement.transport;

import java.util.Optional;
import org.casement.capture.Frame;
import org.casement.capture.Sound;

/**
 * One end of a subscription. It carries one track to or from one participant: reliable, ordered
 * messages, unreliable probes, and either video or audio.
 *
 * <p>Any thread may call it. The room closes it, once, and calls after {@link #close} do nothing.
 */
public interface Connection extends AutoCloseable {
  /** The maximum size of a message, in bytes. */
  int LARGEST_MESSAGE = 64 * 1024;

  /**
   * Receives the other end's offer, answer or ICE candidate, as a JSON object that docs/protocol.md
   * describes. The JSON is untrusted, and may be malformed.
   */
  void negotiate(String json);

  /**
   * Sends at most {@link #LARGEST_MESSAGE} bytes, reliably and in order. The array must not change
   * afterwards. Messages are queued while the connection is not up or is congested, so the caller
   * must limit how much it has in flight.
   */
  void send(byte[] message);

  /** Sends a part of the picture as one video frame. The pixels are copied before this returns. */
  void sendVideo(Frame picture, VideoLayout layout);

  /** Sends 10 ms of audio, {@link Sound#CHUNK} samples. The array must not change afterwards. */
  void sendSound(short[] samples);

  /**
   * Says that the audio is not a voice, and should be sent as stereo music. If the room calls this,
   * it does so before the first {@link #negotiate}.
   *
   * @since 1.2
   */
  default void expectMusic() {}

  /**
   * Sends at most 64 bytes, unordered and without retransmission, to measure loss and delay. Probes
   * are dropped while the connection is not up.
   */
  void probe(byte[] probe);

  /** Requests statistics, which arrive at {@link ConnectionListener#measured}. */
  void measure();

  /** Returns whether {@link #sendVideo} works. If not, pictures use the exact lane only. */
  default boolean carriesVideo() {
    return true;
  }

  /**
   * Returns the latest estimate of the link, without blocking. It is empty if this connection does
   * not pace its messages; the sender then estimates the link from the viewer's acknowledgements.
   */
  default Optional<LinkEstimate> linkEstimate() {
    return Optional.empty();
  }

  /** Caps the video's bitrate; 0 lifts the cap. */
  void limitVideo(int kilobitsPerSecond);

  @Override
  void close();
}
