package org.casement.platform.windows.win32;

import com.sun.jna.Pointer;
import com.sun.jna.platform.win32.COM.Unknown;
import com.sun.jna.platform.win32.Guid.GUID;
import com.sun.jna.ptr.PointerByReference;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reference to a COM interface, whose methods are called by their place in its vtable. */
public final class ComObject extends Unknown implements AutoCloseable {
  /** The index counts the inherited methods too. */
  public record Method(String name, int index) {}

  private static final Method QUERY_INTERFACE = new Method("QueryInterface", 0);

  /** JNA needs this to pass the object as an argument. */
  public ComObject() {}

  public ComObject(Pointer pointer) {
    super(pointer);
  }

  /** Calls a function that returns an interface through a pointer. */
  public static ComObject from(String name, ToIntFunction<PointerByReference> function)
      throws ComException {
    var result = new PointerByReference();
    ComException.check(name, function.applyAsInt(result));
    if (result.getValue() == null) {
      throw new ComException(name, ComException.FAILED);
    }
    return new ComObject(result.getValue());
  }

  /** Returns the HRESULT, which means nothing for a method that has none. */
  public int invoke(Method method, @Nullable Object... arguments) {
    return _invokeNativeInt(
        method.index, Stream.concat(Stream.of(getPointer()), Arrays.stream(arguments)).toArray());
  }

  public void call(Method method, @Nullable Object... arguments) throws ComException {
    ComException.check(method.name, invoke(method, arguments));
  }

  /** Calls a method whose last parameter, left out here, returns an interface. */
  public ComObject get(Method method, @Nullable Object... arguments) throws ComException {
    return from(
        method.name,
        result ->
            invoke(method, Stream.concat(Arrays.stream(arguments), Stream.of(result)).toArray()));
  }

  /** Returns another interface of the same object. */
  public ComObject as(String interfaceId) throws ComException {
    return get(QUERY_INTERFACE, new GUID(interfaceId));
  }

  @Override
  public void close() {
    Release();
  }
}
