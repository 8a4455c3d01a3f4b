package org.casement.signaling.relay.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EnvelopeTest {
  @Test
  void readsWhatWasWrittenAndRejectsATruncatedHeader() {
    var written = new Envelope(Envelope.FRAME, "w1", "::1", new byte[] {1, 2});
    assertThat(Envelope.read(written.toBytes()).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(written);
    for (int length = 0; length < 8; length++) {
      assertThat(Envelope.read(written.toBytes().limit(length))).isEmpty();
    }
  }
}
