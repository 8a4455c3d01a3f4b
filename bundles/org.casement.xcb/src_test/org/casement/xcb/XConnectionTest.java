package org.casement.xcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.IntStream;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XConnectionTest {
  @ParameterizedTest
  @CsvSource({"x11, '', :1", "'', '', localhost:10.0"})
  void anX11SessionUsesItsDisplay(String type, String wayland, String display)
      throws CaptureException {
    assertThat(XConnection.displayIn(environment(type, wayland, display))).isEqualTo(display);
  }

  @ParameterizedTest
  @CsvSource({
    "wayland, '', :0, Under Wayland",
    "x11, wayland-0, :0, Under Wayland",
    "tty, '', '', set DISPLAY"
  })
  void otherSessionsAreRefusedWithTheCause(
      String type, String wayland, String display, String cause) {
    assertThatThrownBy(() -> XConnection.displayIn(environment(type, wayland, display)))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aMissingLibraryIsNamedAlsoWhenOnlyTheCauseNamesIt() {
    var missing = new UnsatisfiedLinkError("libxcb-shm.so.0");

    assertThat(XConnection.missingLibrary(missing)).hasMessageContaining("libxcb-shm.so.0;");
    assertThat(XConnection.missingLibrary(new ExceptionInInitializerError(missing)))
        .hasMessageContaining("libxcb-shm.so.0;");
    assertThat(XConnection.missingLibrary(new NoClassDefFoundError("com/sun/jna/Native")))
        .hasMessageContaining("libxcb and JNA");
  }

  @Test
  void aRectangleHasASignedPositionAndAnUnsignedSize() {
    ByteBuffer reply = ByteBuffer.allocate(12).position(4);
    IntStream.of(-5, -6, 40_000, 7).forEach(value -> reply.putShort((short) value));

    assertThat(XConnection.rectAt(reply, 4)).isEqualTo(new Rect(-5, -6, 40_000, 7));
  }

  private static Map<String, String> environment(String type, String wayland, String display) {
    return Map.of("XDG_SESSION_TYPE", type, "WAYLAND_DISPLAY", wayland, "DISPLAY", display);
  }
}
