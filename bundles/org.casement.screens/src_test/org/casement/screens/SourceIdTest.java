package org.casement.screens;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceIdTest {
  static Stream<Arguments> valid() {
    return Stream.of(
        Arguments.of("screen", new SourceId.Screen(0)),
        Arguments.of("screen:2", new SourceId.Screen(2)),
        Arguments.of("window:42", new SourceId.Window(42)),
        Arguments.of("window:0x2a", new SourceId.Window(42)),
        Arguments.of("region:0,5,640,480", new SourceId.Region(new Rect(0, 5, 640, 480))));
  }

  @ParameterizedTest
  @MethodSource("valid")
  void parsesEachKindOfSource(String id, SourceId expected) throws CaptureException {
    assertThat(SourceId.parse(id)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "screen:",
        "screen:-1",
        "window",
        "window:0",
        "window:010",
        "window:0x100000000",
        "window:9999999999",
        "region:0,0,0,10",
        "region:1,2,3"
      })
  void rejectsAMalformedIdAndQuotesIt(String id) {
    assertThatThrownBy(() -> SourceId.parse(id))
        .isInstanceOf(CaptureException.class)
        .hasMessageContaining('"' + id + '"');
  }
}
