package org.casement.picture;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A preset and the host's caps. A cap of 0 is none; the bitrate is for each viewer. */
public record Quality(Preset preset, int maxFps, int maxHeight, int maxKbps) {
  public static final Quality DEFAULT = new Quality(Preset.AUTOMATIC, 0, 0, 0);

  public static final String PRESET = "preset";
  public static final String MAX_FPS = "max-fps";
  public static final String MAX_HEIGHT = "max-height";
  public static final String MAX_KBPS = "max-kbps";
  public static final List<String> KEYS = List.of(PRESET, MAX_FPS, MAX_HEIGHT, MAX_KBPS);

  /**
   * A copy with those of the {@link #KEYS} that the map has.
   *
   * @throws IllegalArgumentException with a sentence for the user, if a value is not allowed
   */
  public Quality with(Map<String, String> values) {
    String name = values.getOrDefault(PRESET, preset.id());
    return new Quality(
        Preset.withId(name).orElseThrow(() -> unknownPreset(name)),
        cap(values, MAX_FPS, maxFps, 1, 120),
        cap(values, MAX_HEIGHT, maxHeight, 120, 16_384),
        cap(values, MAX_KBPS, maxKbps, 100, 1_000_000));
  }

  /** The frame rate in force. */
  int framesPerSecond() {
    return tighter(maxFps == 0 ? 60 : maxFps, preset == Preset.LOW_BANDWIDTH ? 15 : 0);
  }

  /** The bitrate cap in force, or 0. */
  int kilobitsPerSecond() {
    return tighter(maxKbps, preset == Preset.LOW_BANDWIDTH ? 1_500 : 0);
  }

  static int tighter(int a, int b) {
    return a == 0 || b == 0 ? a + b : Math.min(a, b);
  }

  private static int cap(Map<String, String> values, String key, int old, int least, int most) {
    String text = values.getOrDefault(key, Integer.toString(old));
    int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    if (value != 0 && (value < least || value > most)) {
      throw new IllegalArgumentException(
          "%s must be a number from %s to %s, or 0 for no cap, not \"%s\"."
              .formatted(key, least, most, text));
    }
    return value;
  }

  private static IllegalArgumentException unknownPreset(String name) {
    List<String> known = Arrays.stream(Preset.values()).map(Preset::id).toList();
    return new IllegalArgumentException(
        "There is no preset \"%s\"; choose one of %s.".formatted(name, String.join(", ", known)));
  }
}
