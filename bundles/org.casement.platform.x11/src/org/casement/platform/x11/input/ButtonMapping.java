package org.casement.platform.x11.input;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.casement.xcb.Core;
import org.casement.xcb.XConnection;

/**
 * The presenter's mapping of mouse buttons, as for a left-handed mouse or reversed scrolling. The X
 * server applies it to injected buttons too: first the XTEST device's own, and then the core
 * pointer's.
 *
 * @param device what the buttons 1, 2, 3… become
 * @param core the same for the core pointer
 */
record ButtonMapping(List<Integer> device, List<Integer> core) {
  /** The X server creates this device at start, always with this id. */
  private static final int XTEST_POINTER = 4;

  private static final int XTEST_BUTTONS = 10;

  static ButtonMapping read(XConnection x) {
    Optional<ByteBuffer> device =
        x.extension("XInputExtension")
            .flatMap(
                any ->
                    x.reply(XInput.xcb_input_get_device_button_mapping(x.handle, XTEST_POINTER)));
    return new ButtonMapping(
        entries(device, 8), entries(x.reply(Core.xcb_get_pointer_mapping(x.handle)), 1));
  }

  /** Returns the button to inject so that programs see this one, unless it is switched off. */
  Optional<Integer> physical(int logical) {
    return IntStream.rangeClosed(1, XTEST_BUTTONS)
        .filter(button -> apply(core, apply(device, button)) == logical)
        .boxed()
        .findFirst();
  }

  private static int apply(List<Integer> mapping, int button) {
    return button >= 1 && button <= mapping.size() ? mapping.get(button - 1) : button;
  }

  private static List<Integer> entries(Optional<ByteBuffer> reply, int countAt) {
    return reply.stream()
        .flatMap(
            bytes ->
                IntStream.range(0, Byte.toUnsignedInt(bytes.get(countAt)))
                    .mapToObj(i -> Byte.toUnsignedInt(bytes.get(32 + i))))
        .toList();
  }

  private static final class XInput {
    static {
      XConnection.bind(XInput.class, "libxcb-xinput.so.0");
    }

    static native int xcb_input_get_device_button_mapping(Pointer c, int device);
  }
}
