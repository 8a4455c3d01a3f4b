package org.casement.platform.windows.duplication;

import com.sun.jna.Native;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.ptr.PointerByReference;
import com.sun.jna.win32.StdCallLibrary;
import java.util.Optional;
import org.casement.capture.Rect;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;
import org.casement.platform.windows.win32.ComObject.Method;
import org.casement.platform.windows.win32.Dpi;
import org.casement.platform.windows.win32.Session;

/** Finds a monitor among the graphics adapters' outputs, and starts to duplicate it. */
public final class DxgiOutputs implements Duplication.Starter {
  private interface Dxgi extends StdCallLibrary {
    Dxgi DLL = Native.load("dxgi", Dxgi.class);

    int CreateDXGIFactory1(GUID type, PointerByReference factory);
  }

  private interface Direct3d extends StdCallLibrary {
    Direct3d DLL = Native.load("d3d11", Direct3d.class);

    int D3D11CreateDevice(
        ComObject adapter,
        int driverType,
        long software,
        int flags,
        long featureLevels,
        int featureLevelCount,
        int sdkVersion,
        PointerByReference device,
        long chosenLevel,
        long context);
  }

  private static final String IDXGI_FACTORY_1 = "{770aae78-f26f-4dba-a829-253c83d1b387}";
  private static final String IDXGI_OUTPUT_1 = "{00cddea8-939b-4b83-a340-a685226666cc}";
  private static final String IDXGI_OUTPUT_6 = "{068346e8-aaec-4b84-add7-137f513f77a1}";

  private static final Method ENUM_ADAPTERS = new Method("EnumAdapters1", 12);
  private static final Method ENUM_OUTPUTS = new Method("EnumOutputs", 7);
  private static final Method GET_DESC = new Method("GetDesc", 7);
  private static final Method DUPLICATE_OUTPUT = new Method("DuplicateOutput", 22);
  private static final Method GET_DESC_1 = new Method("GetDesc1", 27);

  // DXGI_OUTPUT_DESC1 in 32-bit words. It starts with a DXGI_OUTPUT_DESC.
  private static final int DESC_WORDS = 38;
  private static final int COORDINATES_AT = 16;
  private static final int ATTACHED_AT = 20;
  private static final int ROTATION_AT = 21;
  private static final int COLOUR_SPACE_AT = 25;

  private static final int SRGB = 0;
  private static final int SDK_VERSION = 7;
  private static final int NOT_FOUND = 0x887A0002;

  @Override
  public Duplication start(Rect monitor) throws ComException {
    if (Session.isRemote()) {
      // There it may stop after a few frames, with no error.
      throw new ComException("A remote session", ComException.NOT_IMPLEMENTED);
    }
    return Dpi.physical(() -> search(monitor));
  }

  private static Duplication search(Rect monitor) throws ComException {
    try (ComObject factory =
        ComObject.from(
            "CreateDXGIFactory1",
            result -> Dxgi.DLL.CreateDXGIFactory1(new GUID(IDXGI_FACTORY_1), result))) {
      // The list ends with an error.
      for (int i = 0; ; i++) {
        try (ComObject adapter = factory.get(ENUM_ADAPTERS, i)) {
          Optional<Duplication> started = startOn(adapter, monitor);
          if (started.isPresent()) {
            return started.get();
          }
        }
      }
    }
  }

  private static Optional<Duplication> startOn(ComObject adapter, Rect monitor)
      throws ComException {
    for (int i = 0; ; i++) {
      var next = new PointerByReference();
      int result = adapter.invoke(ENUM_OUTPUTS, i, next);
      if (result == NOT_FOUND) {
        return Optional.empty();
      }
      ComException.check(ENUM_OUTPUTS.name(), result);
      try (var output = new ComObject(next.getValue())) {
        int[] description = new int[DESC_WORDS];
        output.call(GET_DESC, (Object) description);
        if (description[ATTACHED_AT] != 0
            && DxgiDuplication.rectAt(description, COORDINATES_AT).equals(monitor)) {
          refuseHdr(output);
          return Optional.of(
              duplicate(adapter, output, Rotation.of(description[ROTATION_AT], monitor)));
        }
      }
    }
  }

  /** The device must be on the output's own adapter. */
  private static Duplication duplicate(ComObject adapter, ComObject output, Rotation rotation)
      throws ComException {
    try (ComObject newer = output.as(IDXGI_OUTPUT_1);
        ComObject device =
            ComObject.from(
                "D3D11CreateDevice",
                result ->
                    Direct3d.DLL.D3D11CreateDevice(
                        adapter, 0, 0, 0, 0, 0, SDK_VERSION, result, 0, 0))) {
      var staging = new StagingTexture(device, rotation.width(), rotation.height());
      try {
        return new DxgiDuplication(newer.get(DUPLICATE_OUTPUT, device), staging, rotation);
      } catch (ComException e) {
        staging.close();
        throw e;
      }
    }
  }

  /** Duplication would cut an HDR picture to 8 bits, which changes ordinary windows' colours. */
  private static void refuseHdr(ComObject output) throws ComException {
    int[] description = new int[DESC_WORDS];
    try (ComObject newest = output.as(IDXGI_OUTPUT_6)) {
      newest.call(GET_DESC_1, (Object) description);
    } catch (ComException olderThanHdr) {
      return;
    }
    if (description[COLOUR_SPACE_AT] != SRGB) {
      throw new ComException("An HDR monitor", ComException.NOT_IMPLEMENTED);
    }
  }
}
