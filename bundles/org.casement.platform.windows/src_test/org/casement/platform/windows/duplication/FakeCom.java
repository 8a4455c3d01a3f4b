package org.casement.platform.windows.duplication;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.Map;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;

/** A COM object in native memory, whose methods are written in Java. It counts its references. */
final class FakeCom {
  /** A method ignores the arguments that it does not have. */
  public interface Slot extends Callback {
    int invoke(long self, long a, long b, long c, long d, long e);
  }

  private static final int SLOTS = 50;

  private final Memory memory = new Memory((long) Native.POINTER_SIZE * (1 + SLOTS));
  private final Map<Integer, Slot> slots = new HashMap<>();
  int references;

  FakeCom() {
    memory.setPointer(0, memory.share(Native.POINTER_SIZE));
    for (int i = 0; i < SLOTS; i++) {
      on(i, (self, a, b, c, d, e) -> ComException.NOT_IMPLEMENTED);
    }
    on(0, (self, type, result, c, d, e) -> handOut(result));
    on(2, (self, a, b, c, d, e) -> --references);
  }

  void on(int index, Slot method) {
    slots.put(index, method);
    memory.setPointer(
        (long) Native.POINTER_SIZE * (1 + index), CallbackReference.getFunctionPointer(method));
  }

  /** Returns a new reference through a pointer. */
  int handOut(long result) {
    new Pointer(result).setPointer(0, reference().getPointer());
    return 0;
  }

  ComObject reference() {
    references++;
    return new ComObject(memory);
  }

  boolean isAt(long address) {
    return Pointer.nativeValue(memory) == address;
  }

  static int write(long address, int... words) {
    new Pointer(address).write(0, words, 0, words.length);
    return 0;
  }
}
