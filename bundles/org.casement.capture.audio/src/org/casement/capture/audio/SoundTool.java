package org.casement.capture.audio;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.DeviceList;
import org.casement.capture.audio.device.Direction;
import org.casement.concurrent.Threads;
import org.casement.room.api.RefusedException;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Adds the command {@code sound} to each room, which does what the Sound view does. */
@Component
public final class SoundTool implements Tool {
  private static final String USAGE =
      "sound [microphone NAME|speaker NAME|FILTER on|FILTER off|level|test]";
  private static final String UNAVAILABLE = "soundUnavailable";
  private static final int LEVEL_READINGS = 6;
  private static final int CHUNKS_PER_READING = 50;
  private static final int DECIBELS_PER_MARK = 3;

  private final AudioDevices devices;

  @Activate
  public SoundTool(@Reference AudioDevices devices) {
    this.devices = devices;
  }

  @Override
  public Session open(Desk desk) {
    return new SoundSession(desk);
  }

  /** Finds a device by its id, its name, or a part of its name that no other device has. */
  static Device find(Direction direction, DeviceList list, String words) throws RefusedException {
    String part = words.toLowerCase(Locale.ROOT);
    List<Device> found =
        list.find(words)
            .map(List::of)
            .orElse(list.devices().stream().filter(each -> each.name().equals(words)).toList());
    if (found.isEmpty()) {
      found =
          list.devices().stream()
              .filter(each -> each.name().toLowerCase(Locale.ROOT).contains(part))
              .toList();
    }
    if (found.size() != 1) {
      throw new RefusedException(
          UNAVAILABLE,
          "%s %s is called \"%s\"; the command sound lists their ids."
              .formatted(found.isEmpty() ? "No" : "More than one", direction.key(), words));
    }
    return found.get(0);
  }

  private interface Task {
    void run() throws CaptureException;
  }

  private final class SoundSession implements Session {
    private final Desk desk;
    private volatile boolean closed;

    SoundSession(Desk desk) {
      this.desk = desk;
    }

    @Override
    public Map<String, String> commands() {
      return Map.of("sound", USAGE);
    }

    @Override
    public void perform(String command, String argument) throws RefusedException {
      String[] words = argument.strip().split("\\s+", 2);
      try {
        if (words.length == 2) {
          change(words[0], words[1]);
          return;
        }
        switch (words[0]) {
          case "" -> start(this::list);
          case "level" -> start(this::measure);
          case "test" -> start(this::chime);
          default -> throw usage();
        }
      } catch (CaptureException e) {
        throw new RefusedException(UNAVAILABLE, String.valueOf(e.getMessage()));
      } catch (IOException e) {
        throw new RefusedException("storage", String.valueOf(e.getMessage()));
      }
    }

    @Override
    public void close() {
      closed = true;
    }

    private void change(String key, String value)
        throws RefusedException, CaptureException, IOException {
      for (Direction direction : Direction.values()) {
        if (key.equals(direction.key())) {
          choose(direction, value);
          return;
        }
      }
      for (Filter filter : Filter.values()) {
        if (key.equals(filter.key()) && value.matches("on|off")) {
          devices.options.set(filter, value.equals("on"));
          announce(filter);
          return;
        }
      }
      throw usage();
    }

    private void choose(Direction direction, String words)
        throws RefusedException, CaptureException, IOException {
      Optional<Device> device =
          words.equals("default")
              ? Optional.empty()
              : Optional.of(find(direction, devices.watcher.refresh(direction), words));
      devices.options.choose(direction, device);
      desk.announce(
          "soundChanged",
          Map.of("option", direction.key(), "value", device.map(Device::id).orElse("default")),
          "The %s is %s."
              .formatted(direction.key(), device.map(Device::name).orElse("the system's default")));
    }

    private void announce(Filter filter) {
      String value = devices.options.filters().contains(filter) ? "on" : "off";
      desk.announce(
          "soundChanged",
          Map.of("option", filter.key(), "value", value),
          "The microphone's %s is %s.".formatted(filter.key().replace('-', ' '), value));
    }

    private void list() throws CaptureException {
      for (Direction direction : Direction.values()) {
        DeviceList list = devices.watcher.refresh(direction);
        Optional<Device> used = list.resolve(devices.options.device(direction));
        for (Device device : list.devices()) {
          boolean isDefault = device.id().equals(list.defaultId());
          boolean isUsed = used.equals(Optional.of(device));
          desk.announce(
              "soundDevice",
              Map.of(
                  "kind", direction.key(),
                  "id", device.id(),
                  "name", device.name(),
                  "default", String.valueOf(isDefault),
                  "used", String.valueOf(isUsed)),
              "%s %-10s  %s  (%s%s)"
                  .formatted(
                      isUsed ? "*" : " ",
                      direction.key(),
                      device.name(),
                      device.id(),
                      isDefault ? ", default" : ""));
        }
      }
      List.of(Filter.values()).forEach(this::announce);
    }

    private void measure() throws CaptureException {
      try (Sound.Input input = devices.record(Sound.MICROPHONE)) {
        for (int reading = 0; reading < LEVEL_READINGS && !closed; reading++) {
          long peak = Level.FLOOR;
          for (int i = 0; i < CHUNKS_PER_READING; i++) {
            peak = Math.max(peak, Math.round(Level.of(input.read())));
          }
          String marks = "#".repeat((int) (peak - Level.FLOOR) / DECIBELS_PER_MARK);
          desk.announce(
              "soundLevel",
              Map.of("decibels", String.valueOf(peak)),
              "Microphone [%-20s] %s dB".formatted(marks, peak));
        }
      }
    }

    private void chime() throws CaptureException {
      Chime.play(devices);
      desk.announce(
          "soundTested", Map.of(), "A note was played on the left, and one on the right.");
    }

    /** A session is stopped if a call takes five seconds, as one to a sound device may. */
    private void start(Task task) {
      Threads.start(
          "casement-sound-test",
          () -> {
            try {
              task.run();
            } catch (CaptureException e) {
              desk.warn(String.valueOf(e.getMessage()));
            }
          });
    }

    private static RefusedException usage() {
      return new RefusedException(
          "usage",
          "Write sound, sound microphone|speaker NAME|default, sound"
              + " echo-cancellation|noise-suppression on|off, sound level or sound test.");
    }
  }
}
