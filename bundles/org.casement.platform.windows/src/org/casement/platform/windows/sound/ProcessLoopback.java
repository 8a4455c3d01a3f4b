package org.casement.platform.windows.sound;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.platform.win32.WinError;
import com.sun.jna.ptr.PointerByReference;
import com.sun.jna.win32.StdCallLibrary;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;
import org.casement.platform.windows.win32.ComObject.Method;

/**
 * Activates the virtual device that plays all processes' sound but ours. Windows has it from build
 * 20348. All that Windows is given is static, because it may use it after a timeout.
 */
final class ProcessLoopback {
  private interface Devices extends StdCallLibrary {
    // JNA unloads a library that nothing refers to, even while an activation runs in it.
    Devices DLL = Native.load("mmdevapi", Devices.class);

    int ActivateAudioInterfaceAsync(
        WString path, GUID type, Pointer parameters, Pointer handler, PointerByReference operation);
  }

  /** The handler's QueryInterface. JNA calls only public interfaces. */
  public interface Query extends Callback {
    int invoke(Pointer self, Pointer type, Pointer result);
  }

  /** The handler's other methods, which need none of their arguments. */
  public interface Action extends Callback {
    int invoke(Pointer self);
  }

  /** IUnknown, IAgileObject and IActivateAudioInterfaceCompletionHandler. */
  private static final Set<String> HANDLER_TYPES =
      Set.of(
          "{00000000-0000-0000-c000-000000000046}",
          "{94ea2b94-e9cc-49e0-c0ff-ee64ca8f5b90}",
          "{41d949ab-9862-444a-80f6-c261334da5eb}");

  private static final Method GET_RESULT = new Method("GetActivateResult", 3);
  private static final int PROCESS_LOOPBACK = 1;
  private static final int EXCLUDE_PROCESS_TREE = 1;
  private static final short VT_BLOB = 65;
  private static final int VARIANT_BYTES = 24;
  private static final int TIMEOUT_SECONDS = 3;

  private static final Semaphore COMPLETED = new Semaphore(0);
  private static final Action COUNT_REFERENCE = self -> 1;
  private static final List<Callback> METHODS =
      List.of(
          (Query) ProcessLoopback::query,
          COUNT_REFERENCE,
          COUNT_REFERENCE,
          (Action) self -> complete());
  private static final Memory HANDLER = handler();
  private static final Memory PARAMETERS = parameters();

  private ProcessLoopback() {}

  /** Returns an IAudioClient. */
  static synchronized ComObject activate() throws ComException {
    COMPLETED.drainPermits();
    var path = new WString("VAD\\Process_Loopback");
    try (ComObject operation =
        ComObject.from(
            "ActivateAudioInterfaceAsync",
            result ->
                Devices.DLL.ActivateAudioInterfaceAsync(
                    path, new GUID(Wasapi.IAUDIO_CLIENT), PARAMETERS, HANDLER, result))) {
      if (!awaitCompletion()) {
        throw new ComException("Waiting for process loopback", ComException.FAILED);
      }
      int[] outcome = {0};
      try (ComObject activated =
          ComObject.from(
              "Process loopback",
              result -> {
                int status = operation.invoke(GET_RESULT, outcome, result);
                return status < 0 ? status : outcome[0];
              })) {
        return activated.as(Wasapi.IAUDIO_CLIENT);
      }
    }
  }

  private static boolean awaitCompletion() {
    try {
      return COMPLETED.tryAcquire(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static int query(Pointer self, Pointer type, Pointer result) {
    boolean known = HANDLER_TYPES.contains(new GUID(type).toGuidString().toLowerCase(Locale.ROOT));
    result.setPointer(0, known ? self : null);
    return known ? 0 : WinError.E_NOINTERFACE;
  }

  private static int complete() {
    COMPLETED.release();
    return 0;
  }

  /** Returns a COM object: a pointer to its vtable, which follows. */
  private static Memory handler() {
    var object = new Memory((long) Native.POINTER_SIZE * (1 + METHODS.size()));
    object.setPointer(0, object.share(Native.POINTER_SIZE));
    for (int i = 0; i < METHODS.size(); i++) {
      object.setPointer(
          (long) Native.POINTER_SIZE * (1 + i),
          CallbackReference.getFunctionPointer(METHODS.get(i)));
    }
    return object;
  }

  /** Returns a PROPVARIANT, whose blob of AUDIOCLIENT_ACTIVATION_PARAMS follows. */
  private static Memory parameters() {
    int[] blob = {PROCESS_LOOPBACK, (int) ProcessHandle.current().pid(), EXCLUDE_PROCESS_TREE};
    int blobBytes = blob.length * Integer.BYTES;
    var variant = new Memory(VARIANT_BYTES + blobBytes);
    variant.clear();
    variant.setShort(0, VT_BLOB);
    variant.setInt(8, blobBytes);
    variant.setPointer(16, variant.share(VARIANT_BYTES));
    variant.write(VARIANT_BYTES, blob, 0, blob.length);
    return variant;
  }
}
