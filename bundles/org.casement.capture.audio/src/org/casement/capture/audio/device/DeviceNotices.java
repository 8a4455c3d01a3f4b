package org.casement.capture.audio.device;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Words what the user must know about a change of device. The streams of one purpose share an
 * instance, so that each change is told once. Thread-safe.
 */
public final class DeviceNotices {
  /** The sentences for one purpose. They are whole, because the workbench translates them. */
  public enum Wording {
    MICROPHONE(
        "The microphone “%s” is not available, so “%s” is used.",
        "The microphone is now “%s”.",
        "No microphone is available, so nobody hears you; plug one in, or choose one."),
    SPEAKER(
        "The speaker “%s” is not available, so “%s” is used.",
        "The speaker is now “%s”.",
        "No speaker is available, so you hear nobody; plug one in, or choose one."),
    SYSTEM_AUDIO(
        "",
        "System audio now comes from “%s”.",
        "System audio is silent until the computer has a speaker again.");

    private final String replaced;
    private final String changed;
    private final String absent;

    Wording(String replaced, String changed, String absent) {
      this.replaced = replaced;
      this.changed = changed;
      this.absent = absent;
    }
  }

  private record State(Optional<Device> chosen, Optional<Device> used) {}

  private final Wording wording;
  private @Nullable State last;
  private @Nullable String pending;

  public DeviceNotices(Wording wording) {
    this.wording = wording;
  }

  /**
   * Takes the device that a stream now has.
   *
   * @param isNew whether the stream has only just been opened, so that nothing has changed for it
   */
  synchronized void update(Optional<Device> chosen, Optional<Device> used, boolean isNew) {
    var state = new State(chosen, used);
    if (state.equals(last)) {
      return;
    }
    boolean isExpected = isNew || last == null || !last.chosen.equals(chosen);
    last = state;
    if (used.isEmpty()) {
      pending = wording.absent;
    } else if (chosen.isPresent() && !chosen.get().id().equals(used.get().id())) {
      pending = wording.replaced.formatted(chosen.get().name(), used.get().name());
    } else {
      pending = isExpected ? null : wording.changed.formatted(used.get().name());
    }
  }

  public synchronized Optional<String> take() {
    Optional<String> sentence = Optional.ofNullable(pending);
    pending = null;
    return sentence;
  }
}
