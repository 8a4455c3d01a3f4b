package org.casement.capture.audio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Backend;
import org.casement.capture.audio.device.Clock;
import org.casement.capture.audio.device.Device;
import org.casement.capture.audio.device.DeviceList;
import org.casement.capture.audio.device.Direction;
import org.casement.capture.audio.device.Playback;
import org.casement.capture.audio.device.Recording;
import org.casement.tool.Store;

/**
 * A sound system, a clock and a data folder. Time passes as audio is read or written. Each device
 * is both a microphone and a speaker, and records the first letter of its id.
 */
final class FakeComputer implements Backend, Clock, Store {
  static final Device BUILT_IN = new Device("built-in", "Built-in Audio");
  static final Device HEADSET = new Device("headset", "USB Audio Headset");

  final List<Device> plugged = new ArrayList<>(List.of(BUILT_IN, HEADSET));
  final Set<Device> busy = new HashSet<>();
  final Set<Device> stalled = new HashSet<>();
  final List<String> open = new ArrayList<>();
  final Map<String, String> files = new HashMap<>();
  final List<String> setAside = new ArrayList<>();
  String defaultId = BUILT_IN.id();
  boolean isRunning = true;
  boolean isDiskFull;
  String playedOn = "";
  int opened;
  long now;

  /** If set, what every microphone records. */
  Supplier<short[]> microphone;

  Supplier<short[]> echoReference = () -> null;

  AudioDevices start() {
    return new AudioDevices(this, this, this, Runnable::run);
  }

  @Override
  public Map<Direction, DeviceList> list() throws CaptureException {
    if (!isRunning) {
      throw new CaptureException("No server.");
    }
    var list = new DeviceList(List.copyOf(plugged), defaultId);
    return Map.of(Direction.MICROPHONE, list, Direction.SPEAKER, list);
  }

  @Override
  public Recording record(Device device) throws CaptureException {
    return new FakeStream("microphone", device);
  }

  @Override
  public Playback play(Device device) throws CaptureException {
    return new FakeStream("speaker", device);
  }

  @Override
  public Recording recordEchoReference(Device device) throws CaptureException {
    return new FakeStream("reference", device) {
      @Override
      public short[] poll(int millis) {
        return echoReference.get();
      }
    };
  }

  @Override
  public Recording recordPrograms(Device device) throws CaptureException {
    return new FakeStream("programs", device);
  }

  @Override
  public long millis() {
    return now;
  }

  @Override
  public void pause(long millis) {
    now += Math.max(0, millis);
  }

  @Override
  public Optional<String> read(String name) {
    return Optional.ofNullable(files.get(name));
  }

  @Override
  public void write(String name, String json) throws IOException {
    if (isDiskFull) {
      throw new IOException("The disk is full.");
    }
    files.put(name, json);
  }

  @Override
  public void setAside(String name, String why) {
    files.remove(name);
    setAside.add(why);
  }

  @Override
  public void delete(String name) {
    files.remove(name);
  }

  private class FakeStream implements Recording, Playback {
    private final Device device;
    private final String name;

    FakeStream(String purpose, Device device) throws CaptureException {
      this.device = device;
      name = purpose + " " + device.id();
      if (busy.contains(device)) {
        throw new CaptureException("It is busy.");
      }
      requirePlugged();
      open.add(name);
      opened++;
    }

    @Override
    public short[] poll(int millis) throws CaptureException {
      requirePlugged();
      if (stalled.contains(device)) {
        now += millis;
        return null;
      }
      now += 10;
      short[] chunk = new short[Sound.CHUNK];
      Arrays.fill(chunk, (short) device.id().charAt(0));
      return microphone == null ? chunk : microphone.get();
    }

    @Override
    public void write(short[] samples) throws CaptureException {
      requirePlugged();
      now += 10;
      playedOn = device.id();
    }

    @Override
    public void close() {
      if (!open.remove(name)) {
        throw new AssertionError(name + " was closed twice.");
      }
    }

    private void requirePlugged() throws CaptureException {
      if (!isRunning || !plugged.contains(device)) {
        throw new CaptureException("It is gone.");
      }
    }
  }
}
