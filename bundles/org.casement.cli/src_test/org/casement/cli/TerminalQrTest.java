package org.casement.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.qrcode.decoder.Decoder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalQrTest {
  private static final int MARGIN = 2;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theDrawingDecodesToTheLink(boolean colour) throws Exception {
    String link = "http://192.168.1.20:7420/#v=1&room=q3Zr-8Kd_1xWv0Pa&key=" + "Ab1-_".repeat(18);

    String drawing = TerminalQr.draw(link, colour);

    assertThat(drawing.contains("\u001b")).isEqualTo(colour);
    List<String> lines = drawing.replaceAll("\u001b\\[[\\d;]+m", "").lines().toList();
    assertThat(lines.get(0)).matches("█+");
    int size = lines.get(0).length() - 2 * MARGIN;
    var dark = new boolean[size][size];
    for (int y = 0; y < size; y++) {
      String light = (y + MARGIN) % 2 == 0 ? "█▀" : "█▄";
      for (int x = 0; x < size; x++) {
        dark[y][x] = light.indexOf(lines.get((y + MARGIN) / 2).charAt(x + MARGIN)) < 0;
      }
    }
    assertThat(new Decoder().decode(dark).getText()).isEqualTo(link);
  }

  @Test
  void aLinkThatDoesNotFitGetsASentence() {
    assertThat(TerminalQr.draw("a".repeat(5_000), false)).contains("too long");
  }
}
