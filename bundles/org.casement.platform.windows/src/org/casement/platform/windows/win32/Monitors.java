package org.casement.platform.windows.win32;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.platform.win32.User32;
import com.sun.jna.platform.win32.WinDef.LPARAM;
import com.sun.jna.platform.win32.WinUser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.casement.capture.Rect;
import org.casement.screens.Monitor;

/** Lists the monitors. */
public final class Monitors {
  // The layout of DISPLAY_DEVICEW.
  private static final int DEVICE_BYTES = 840;
  private static final int STATE_FLAGS_AT = 324;
  private static final int DEVICE_ID_AT = 328;

  private static final int ACTIVE = 1;
  private static final int GET_INTERFACE_NAME = 1;

  /** The primary monitor is the one at the desktop's origin. */
  private static final Comparator<Rect> PRIMARY_FIRST =
      Comparator.comparing((Rect area) -> area.x() != 0 || area.y() != 0)
          .thenComparingInt(Rect::x)
          .thenComparingInt(Rect::y);

  private Monitors() {}

  /** Returns the primary monitor, and then the others from left to right. */
  public static List<Monitor> list() {
    List<Monitor> monitors = new ArrayList<>();
    User32.INSTANCE.EnumDisplayMonitors(
        null,
        null,
        (monitor, context, area, data) -> {
          var info = new WinUser.MONITORINFOEX();
          if (User32.INSTANCE.GetMonitorInfo(monitor, info).booleanValue()) {
            String output = Native.toString(info.szDevice);
            monitors.add(
                new Monitor(
                    output.replace("\\\\.\\", ""),
                    identityOf(output),
                    Window.rect(info.rcMonitor)));
          }
          return 1;
        },
        new LPARAM());
    monitors.sort(Comparator.comparing(Monitor::area, PRIMARY_FIRST));
    return monitors;
  }

  /** Returns the bounding box of all monitors, whose corner is the origin of the API's screen. */
  public static Rect virtualScreen() {
    return new Rect(
        User32.INSTANCE.GetSystemMetrics(WinUser.SM_XVIRTUALSCREEN),
        User32.INSTANCE.GetSystemMetrics(WinUser.SM_YVIRTUALSCREEN),
        User32.INSTANCE.GetSystemMetrics(WinUser.SM_CXVIRTUALSCREEN),
        User32.INSTANCE.GetSystemMetrics(WinUser.SM_CYVIRTUALSCREEN));
  }

  /**
   * Windows renumbers its outputs, so this is the monitor's device path, which names its model and
   * its connector. A virtual monitor may have none.
   */
  private static String identityOf(String output) {
    try (var device = new Memory(DEVICE_BYTES)) {
      device.clear();
      device.setInt(0, DEVICE_BYTES);
      for (int i = 0; User.DLL.EnumDisplayDevices(output, i, device, GET_INTERFACE_NAME); i++) {
        String path = device.getWideString(DEVICE_ID_AT);
        if ((device.getInt(STATE_FLAGS_AT) & ACTIVE) != 0 && !path.isEmpty()) {
          return path;
        }
      }
      return output;
    }
  }
}
