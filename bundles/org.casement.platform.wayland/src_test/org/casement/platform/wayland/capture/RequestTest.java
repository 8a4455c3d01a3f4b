package org.casement.platform.wayland.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.platform.wayland.portal.SourceType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "screen screen:0 MONITOR ",
        "screen:0 screen:0 MONITOR ",
        "screen:0/0123456789abcdef screen:0 MONITOR 0123456789abcdef",
        "region:1,2,3,4/0123456789abcdef region:1,2,3,4 MONITOR 0123456789abcdef",
        "window window WINDOW ",
        "window:7 window:7 WINDOW "
      })
  void parses(String given, String id, SourceType type, String key) throws CaptureException {
    Request request = Request.parse(given);
    assertThat(request.info().id()).isEqualTo(id);
    assertThat(request.type()).isEqualTo(type);
    assertThat(request.key()).isEqualTo(Optional.ofNullable(key));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"screen:1", "screen:0/virtual", "window:0/0123456789abcdef", "region:1,2,0,4"})
  void refuses(String id) {
    assertThatThrownBy(() -> Request.parse(id))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining(id);
  }
}
