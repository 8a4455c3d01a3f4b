package org.casement.signaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrustTest {
  /** A self-signed certificate whose key was thrown away. */
  private static final String PEM =
      """
      -----BEGIN CERTIFICATE-----
      MIIBdjCCARugAwIBAgIUQhEHZ413sQzsK4BpyfZmDFf5bwwwCgYIKoZIzj0EAwIw
      DzENMAsGA1UEAwwEdGVzdDAgFw0yNjEyMjQxOTI4NDhaGA8yMTI2MTEzMDE5Mjg0
      OFowDzENMAsGA1UEAwwEdGVzdDBZMBMGByqGSM49AgEGCCqGSM49AwEHA0IABG/T
      Q9ENQQVH35ONf1byTw1mskZLAuNAUoXig2QnSNkmrdiIq8/Ft/GxybIRUQxORGaa
      HhaqL1tBa1no78uVpL6jUzBRMB0GA1UdDgQWBBR34niOAOkJI3zLUKsC/gukRBUV
      VDAfBgNVHSMEGDAWgBR34niOAOkJI3zLUKsC/gukRBUVVDAPBgNVHRMBAf8EBTAD
      AQH/MAoGCCqGSM49BAMCA0kAMEYCIQDCxwyEN5zQwUv3X451jJcunR6kXiZrc08d
      kr3GlXl7ZwIhAMl+DuQJxgDKGzK3uP/nfc7mJwvHkYtkFG3ow9EeuMDT
      -----END CERTIFICATE-----
      """;

  @TempDir Path folder;

  @Test
  void noFileMeansJavasDefaultContext() throws Exception {
    assertThat(Trust.in("")).isSameAs(SSLContext.getDefault());
  }

  @Test
  void aPemOrDerFileGivesAContextOfItsOwn() throws Exception {
    byte[] der = Base64.getMimeDecoder().decode(PEM.replaceAll("-----.*-----", ""));
    for (Path file :
        List.of(
            Files.writeString(folder.resolve("a.pem"), PEM),
            Files.write(folder.resolve("a.der"), der))) {
      assertThat(Trust.in(file.toString())).isNotNull().isNotSameAs(SSLContext.getDefault());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "not a certificate"})
  void aFileWithoutACertificateIsRefusedByName(String content) throws IOException {
    assertRefused(Files.writeString(folder.resolve("bad.pem"), content));
  }

  @Test
  void aMissingFileIsRefusedByName() {
    assertRefused(folder.resolve("missing.pem"));
  }

  private static void assertRefused(Path file) {
    assertThatThrownBy(() -> Trust.in(file.toString()))
        .isInstanceOf(SignalingException.class)
        .hasMessageContaining(file.toString());
  }
}
