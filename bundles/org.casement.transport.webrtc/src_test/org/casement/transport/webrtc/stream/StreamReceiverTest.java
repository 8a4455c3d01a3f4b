package org.casement.transport.webrtc.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the cases that the viewer's receiver runs too. The file explains their form. */
class StreamReceiverTest {
  private static final String CASES = "bundles/org.casement.viewer/test/packet-stream.txt";
  private static final HexFormat HEX = HexFormat.of();

  static List<String> cases() throws IOException {
    String text = Files.readString(Paths.get(System.getProperty("casement.root"), CASES));
    List<String> blocks = List.of(text.strip().split("\\R\\R"));
    return blocks.subList(1, blocks.size());
  }

  @ParameterizedTest(name = "case {index}")
  @MethodSource("cases")
  void packetsGiveTheExpectedAcknowledgementsAndMessages(String block) {
    List<String> expected =
        block.lines().skip(1).map(line -> line.replace(" ", "").replace(':', ' ')).toList();
    List<String> actual = new ArrayList<>();
    var receiver = new StreamReceiver(message -> actual.add("message " + HEX.formatHex(message)));
    for (String line : expected) {
      try {
        if (line.startsWith("packet ")) {
          actual.add(line);
          receiver.receive(HEX.parseHex(line.substring(7)), ack -> actual.add(describe(ack)));
        } else if (line.equals("earlier")) {
          actual.add(line);
          receiver.countEarlierMessage();
        }
      } catch (IllegalArgumentException e) {
        actual.add("malformed");
      }
    }
    assertThat(actual).as(block.lines().findFirst().orElseThrow()).isEqualTo(expected);
  }

  private static String describe(byte[] ack) {
    assertThat(ack).hasSize(25);
    return "ack " + HEX.formatHex(ack).replaceFirst("(00)+$", "");
  }
}
