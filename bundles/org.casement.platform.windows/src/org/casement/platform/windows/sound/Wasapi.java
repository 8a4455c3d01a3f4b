package org.casement.platform.windows.sound;

import com.sun.jna.Native;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.Ole32;
import com.sun.jna.platform.win32.WTypes;
import com.sun.jna.ptr.PointerByReference;
import com.sun.jna.win32.StdCallLibrary;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;
import org.casement.platform.windows.win32.ComObject.Method;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens recordings of WASAPI's devices. */
final class Wasapi {
  private interface Apartments extends StdCallLibrary {
    int CoIncrementMTAUsage(long[] cookie);
  }

  static final int NO_DEVICE = 0x80070490;
  static final int DEVICE_IN_USE = 0x8889000a;
  static final String IAUDIO_CLIENT = "{1cb9ad4c-dbfa-4c32-b178-c2f568a703b2}";

  /** The EDataFlow of speakers. */
  static final int OUTPUT = 0;

  static final int LOOPBACK = 0x20000;

  private static final String ENUMERATOR_CLASS = "{bcde0395-e52f-467c-8e3d-c4579291692e}";
  private static final String IMM_DEVICE_ENUMERATOR = "{a95664d2-9614-4f35-a746-de8db63617e6}";
  private static final Method DEFAULT_ENDPOINT = new Method("GetDefaultAudioEndpoint", 4);
  private static final Method ACTIVATE = new Method("Activate", 3);
  private static final Method GET_ID = new Method("GetId", 5);
  private static final int CONSOLE_ROLE = 0;
  private static final Logger LOG = LoggerFactory.getLogger(Wasapi.class);

  static {
    // One thread opens a recording and another reads it. This lets both use COM as they are.
    Native.load("ole32", Apartments.class).CoIncrementMTAUsage(new long[1]);
  }

  private Wasapi() {}

  /** Leaves out Casement's own sound where Windows can, so that guests do not hear themselves. */
  static Packets openLoopback() throws ComException {
    try {
      return new WasapiStream(ProcessLoopback.activate(), LOOPBACK, false, () -> false);
    } catch (ComException | LinkageError e) {
      LOG.info("System audio includes what Casement plays: {}", e.getMessage());
      return openDefault(OUTPUT, LOOPBACK);
    }
  }

  /** Records the default device of one direction. */
  static Packets openDefault(int flow, int flags) throws ComException {
    try (ComObject device = defaultDevice(flow)) {
      String id = idOf(device);
      return new WasapiStream(
          device.get(ACTIVATE, new GUID(IAUDIO_CLIENT), WTypes.CLSCTX_ALL, null),
          flags,
          flags == LOOPBACK,
          () -> !isDefault(flow, id));
    }
  }

  private static boolean isDefault(int flow, String id) {
    try (ComObject device = defaultDevice(flow)) {
      return idOf(device).equals(id);
    } catch (ComException e) {
      return false;
    }
  }

  private static ComObject defaultDevice(int flow) throws ComException {
    try (ComObject devices =
        ComObject.from(
            "CoCreateInstance",
            result ->
                Ole32.INSTANCE
                    .CoCreateInstance(
                        new GUID(ENUMERATOR_CLASS),
                        null,
                        WTypes.CLSCTX_ALL,
                        new GUID(IMM_DEVICE_ENUMERATOR),
                        result)
                    .intValue())) {
      return devices.get(DEFAULT_ENDPOINT, flow, CONSOLE_ROLE);
    }
  }

  private static String idOf(ComObject device) throws ComException {
    var text = new PointerByReference();
    device.call(GET_ID, text);
    try {
      return text.getValue().getWideString(0);
    } finally {
      Ole32.INSTANCE.CoTaskMemFree(text.getValue());
    }
  }
}
