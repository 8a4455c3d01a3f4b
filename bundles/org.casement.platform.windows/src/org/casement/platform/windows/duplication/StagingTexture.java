package org.casement.platform.windows.duplication;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.function.ObjIntConsumer;
import org.casement.platform.windows.win32.ComException;
import org.casement.platform.windows.win32.ComObject;
import org.casement.platform.windows.win32.ComObject.Method;

/** A Direct3D texture that the processor can read. */
final class StagingTexture implements AutoCloseable {
  private static final String ID3D11_TEXTURE_2D = "{6f15aaf2-d208-4e89-9ab4-489535d34f9c}";

  private static final Method CREATE_TEXTURE = new Method("CreateTexture2D", 5);
  private static final Method GET_CONTEXT = new Method("GetImmediateContext", 40);
  private static final Method GET_DESC = new Method("GetDesc", 10);
  private static final Method MAP = new Method("Map", 14);
  private static final Method UNMAP = new Method("Unmap", 15);
  private static final Method COPY_RESOURCE = new Method("CopyResource", 47);

  private static final int DESC_WORDS = 11;
  private static final int FORMAT_AT = 4;
  private static final int BGRA = 87;
  private static final int STAGING = 3;
  private static final int CPU_READS = 0x20000;
  private static final int MAP_READ = 1;

  private final ComObject texture;
  private final ComObject context;
  private final int width;
  private final int height;

  StagingTexture(ComObject device, int width, int height) throws ComException {
    this.width = width;
    this.height = height;
    int[] description = {width, height, 1, 1, BGRA, 1, 0, STAGING, 0, CPU_READS, 0};
    texture = device.get(CREATE_TEXTURE, description, null);
    var immediate = new PointerByReference();
    device.invoke(GET_CONTEXT, immediate);
    context = new ComObject(immediate.getValue());
  }

  void copyFrom(ComObject resource) throws ComException {
    try (ComObject source = resource.as(ID3D11_TEXTURE_2D)) {
      int[] description = new int[DESC_WORDS];
      source.invoke(GET_DESC, (Object) description);
      // Direct3D would skip such a copy in silence.
      if (description[0] != width || description[1] != height || description[FORMAT_AT] != BGRA) {
        throw new ComException("A surface of another size or format", ComException.FAILED);
      }
      context.invoke(COPY_RESOURCE, texture, source);
    }
  }

  /** Lends the pixels, with the number of them from one row to the next. */
  void read(ObjIntConsumer<IntBuffer> reader) throws ComException {
    // D3D11_MAPPED_SUBRESOURCE has the address, and then the bytes in a row.
    long[] mapped = new long[2];
    context.call(MAP, texture, 0, MAP_READ, 0, mapped);
    try {
      int pitch = (int) mapped[1];
      reader.accept(
          new Pointer(mapped[0])
              .getByteBuffer(0, (long) pitch * height)
              .order(ByteOrder.LITTLE_ENDIAN)
              .asIntBuffer(),
          pitch / Integer.BYTES);
    } finally {
      context.invoke(UNMAP, texture, 0);
    }
  }

  @Override
  public void close() {
    texture.close();
    context.close();
  }
}
