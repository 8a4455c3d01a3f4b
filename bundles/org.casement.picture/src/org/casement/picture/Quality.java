package org.casement.picture;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The publisher's quality settings: a preset and three caps. A cap of 0 means no cap. The bitrate
 * cap applies to each viewer separately.
 */
public record Quality(Preset preset, int maxFps, int maxHeight, int maxKbps) {
  public static final Quality DEFAULT = new Quality(Preset.AUTOMATIC, 0, 0, 0);

  public static final String PRESET = "preset";
  public static final String MAX_FPS = "max-fps";
  public static final String MAX_HEIGHT = "max-height";
  public static final String MAX_KBPS = "max-kbps";
  public static final List<String> KEYS = List.of(PRESET, MAX_FPS, MAX_HEIGHT, MAX_KBPS);

  /**
   * Returns a copy in which the map's values replace the settings named in {@link #KEYS}.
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

  /** Returns the frame rate that results from the cap and the preset. */
  int framesPerSecond() {
    return lowerCap(maxFps == 0 ? 60 : maxFps, preset == Preset.LOW_BANDWIDTH ? 15 : 0);
  }

  /** Returns the bitrate cap that results from the cap and the preset, or 0 for none. */
  int kilobitsPerSecond() {
    return lowerCap(maxKbps, preset == Preset.LOW_BANDWIDTH ? 1_500 : 0);
  }

  /** Returns the lower of two caps, where 0 means no cap. */
  static int lowerCap(int a, int b) {
    return a == 0 || b == 0 ? a + b : Math.min(a, b);
  }

  private static int cap(Map<String, String> values, String key, int old, int min, int max) {
    String text = values.getOrDefault(key, Integer.toString(old));
    int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    if (value != 0 && (value < min || value > max)) {
      throw new IllegalArgumentException(
          "%s must be a number from %s to %s, or 0 for no cap, not \"%s\"."
              .formatted(key, min, max, text));
    }
    return value;
  }

  private static IllegalArgumentException unknownPreset(String name) {
    List<String> known = Arrays.stream(Preset.values()).map(Preset::id).toList();
    return new IllegalArgumentException(
        "There is no preset \"%s\"; choose one of %s.".formatted(name, String.join(", ", known)));
  }
}
