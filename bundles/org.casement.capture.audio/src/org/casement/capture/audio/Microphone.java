package org.casement.capture.audio;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.FollowingInput;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The microphone's sound, through the filters that the user has on. */
final class Microphone implements Sound.Input {
  /** Creates a processor. Tests make it fail. */
  interface Processors {
    VoiceProcessor open(Set<Filter> filters) throws CaptureException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Microphone.class);

  /**
   * A sound server may deliver what the speaker played a little later than its echo, which the
   * canceller could then not remove. So the microphone is held back by this many chunks.
   */
  private static final int DELAY_CHUNKS = 2;

  /** A late reference is waited for. This is under a chunk, so that the waits cannot add up. */
  private static final int WAIT_MILLIS = 5;

  /** With no reference for this many chunks, nothing is playing. */
  private static final int IDLE_CHUNKS = 10;

  private final Sound.Input input;
  private final FollowingInput reference;
  private final Supplier<Set<Filter>> wanted;
  private final Processors processors;
  private final Level level;
  private final Queue<short[]> delayed = new ArrayDeque<>();
  private Set<Filter> filters = Set.of();
  private @Nullable VoiceProcessor processor;
  private @Nullable String warning;

  /** By how many chunks the reference is ahead of the microphone. */
  private int lead;

  private int missed;

  /** {@code reference} is what the speaker plays. It is open only while echo is cancelled. */
  Microphone(
      Sound.Input input,
      FollowingInput reference,
      Supplier<Set<Filter>> wanted,
      Processors processors,
      Level level) {
    this.input = input;
    this.reference = reference;
    this.wanted = wanted;
    this.processors = processors;
    this.level = level;
  }

  @Override
  public short[] read() throws CaptureException {
    if (!wanted.get().equals(filters)) {
      configure(wanted.get());
    }
    short[] chunk = input.read();
    if (processor != null) {
      if (filters.contains(Filter.ECHO_CANCELLATION)) {
        feedReference(processor);
        delayed.add(chunk);
        chunk = delayed.size() > DELAY_CHUNKS ? delayed.remove() : new short[Sound.CHUNK];
      }
      chunk = processor.clean(chunk);
    }
    level.add(chunk);
    return chunk;
  }

  @Override
  public Optional<String> takeWarning() {
    Optional<String> own = Optional.ofNullable(warning);
    warning = null;
    return own.or(input::takeWarning);
  }

  @Override
  public void close() {
    configure(Set.of());
    input.close();
  }

  private void configure(Set<Filter> next) {
    if (processor != null) {
      processor.close();
      processor = null;
    }
    reference.close();
    delayed.clear();
    filters = next;
    try {
      processor = next.isEmpty() ? null : processors.open(next);
    } catch (CaptureException e) {
      LOG.info("Voice processing is not available", e);
      warning = e.getMessage();
    }
  }

  /**
   * The canceller queues the reference and finds the delay itself, so all of it goes in at once.
   */
  private void feedReference(VoiceProcessor canceller) {
    lead--;
    missed++;
    for (short[] played = pollReference(); played != null; played = pollReference()) {
      canceller.played(played);
      lead++;
      missed = 0;
    }
    if (missed > IDLE_CHUNKS) {
      missed = IDLE_CHUNKS + 1;
      canceller.played(new short[Sound.CHUNK]);
    }
    lead = Math.max(0, Math.min(lead, IDLE_CHUNKS));
  }

  private short @Nullable [] pollReference() {
    return reference.poll(lead < 0 && missed <= IDLE_CHUNKS ? WAIT_MILLIS : 0);
  }
}
