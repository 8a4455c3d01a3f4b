package org.casement.platform.windows.sound;

import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BooleanSupplier;
import org.casement.capture.Sound;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;
import org.casement.platform.windows.win32.ComObject.Method;

/** Records from an IAudioClient. Windows converts from the device's own rate and channels. */
final class WasapiStream implements Packets {
  private static final String IAUDIO_CAPTURE_CLIENT = "{c8adbd64-e71e-48a0-a4de-185c395cd317}";

  private static final Method INITIALIZE = new Method("Initialize", 3);
  private static final Method START = new Method("Start", 10);
  private static final Method STOP = new Method("Stop", 11);
  private static final Method SET_EVENT = new Method("SetEventHandle", 13);
  private static final Method GET_SERVICE = new Method("GetService", 14);
  private static final Method GET_BUFFER = new Method("GetBuffer", 3);
  private static final Method RELEASE_BUFFER = new Method("ReleaseBuffer", 4);
  private static final Method NEXT_PACKET_SIZE = new Method("GetNextPacketSize", 5);

  private static final int SHARED = 0;
  private static final int EVENT_CALLBACK = 0x40000;
  private static final int CONVERT_WITH_GOOD_QUALITY = 0x88000000;
  private static final int SILENT = 0x2;
  private static final int WAIT_MILLIS = 10;

  /** 200 ms, in units of 100 ns. */
  private static final long BUFFER_TIME = 2_000_000;

  private final ComObject client;
  private final ComObject capture;
  private final BooleanSupplier outdated;
  private final boolean includesOwnSound;
  private final HANDLE ready = Kernel32.INSTANCE.CreateEvent(null, false, false, null);

  /** Owns the client, even if it fails. */
  WasapiStream(ComObject client, int flags, boolean includesOwnSound, BooleanSupplier outdated)
      throws ComException {
    this.includesOwnSound = includesOwnSound;
    this.client = client;
    this.outdated = outdated;
    try {
      int allFlags = flags | EVENT_CALLBACK | CONVERT_WITH_GOOD_QUALITY;
      client.call(INITIALIZE, SHARED, allFlags, BUFFER_TIME, 0L, format(), null);
      client.call(SET_EVENT, ready);
      client.call(START);
      capture = client.get(GET_SERVICE, new GUID(IAUDIO_CAPTURE_CLIENT));
    } catch (ComException e) {
      closeClient();
      throw e;
    }
  }

  @Override
  public short[] next() throws ComException {
    if (!hasPacket()) {
      Kernel32.INSTANCE.WaitForSingleObject(ready, WAIT_MILLIS);
      if (!hasPacket()) {
        return new short[0];
      }
    }
    var data = new PointerByReference();
    int[] frames = {0};
    int[] flags = {0};
    capture.call(GET_BUFFER, data, frames, flags, null, null);
    short[] samples = new short[frames[0] * Sound.CHANNELS];
    if (samples.length > 0 && (flags[0] & SILENT) == 0) {
      data.getValue().read(0, samples, 0, samples.length);
    }
    capture.call(RELEASE_BUFFER, frames[0]);
    return samples;
  }

  @Override
  public boolean isOutdated() {
    return outdated.getAsBoolean();
  }

  @Override
  public boolean includesOwnSound() {
    return includesOwnSound;
  }

  @Override
  public void close() {
    capture.close();
    closeClient();
  }

  private boolean hasPacket() throws ComException {
    int[] frames = {0};
    capture.call(NEXT_PACKET_SIZE, (Object) frames);
    return frames[0] > 0;
  }

  private void closeClient() {
    client.invoke(STOP);
    client.close();
    Kernel32.INSTANCE.CloseHandle(ready);
  }

  /** Returns a WAVEFORMATEX for PCM. */
  private static byte[] format() {
    int frameBytes = Sound.CHANNELS * Short.BYTES;
    return ByteBuffer.allocate(18)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort((short) 1)
        .putShort((short) Sound.CHANNELS)
        .putInt(Sound.RATE)
        .putInt(Sound.RATE * frameBytes)
        .putShort((short) frameBytes)
        .putShort((short) Short.SIZE)
        .array();
  }
}
