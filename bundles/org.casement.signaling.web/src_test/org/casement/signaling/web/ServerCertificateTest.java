package org.casement.signaling.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.casement.signaling.SignalingException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerCertificateTest {
  @TempDir static Path folder;
  private static ServerCertificate own;

  @BeforeAll
  static void writeFiles() throws Exception {
    own = SelfSignedCertificate.make(List.of("127.0.0.1"));
    ServerCertificate other = SelfSignedCertificate.make(List.of("127.0.0.1"));
    String certificate = pem("CERTIFICATE", own.chain().get(0).getEncoded());
    String key = pem("PRIVATE KEY", own.key().getEncoded());
    Files.writeString(folder.resolve("cert.pem"), certificate);
    Files.writeString(folder.resolve("own.pem"), key);
    Files.writeString(folder.resolve("both.pem"), key + certificate);
    Files.writeString(folder.resolve("half.pem"), certificate.substring(0, 200));
    Files.writeString(folder.resolve("other.pem"), pem("PRIVATE KEY", other.key().getEncoded()));
  }

  static String pem(String type, byte[] content) {
    return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
        .formatted(type, Base64.getMimeEncoder().encodeToString(content));
  }

  @ParameterizedTest
  @CsvSource({"cert.pem, own.pem", "both.pem, both.pem"})
  void readsACertificateWithItsKey(String chain, String key) throws Exception {
    var read = ServerCertificate.read(folder.resolve(chain), folder.resolve(key));

    assertThat(read.chain()).isEqualTo(own.chain());
  }

  @ParameterizedTest
  @CsvSource({
    "missing.pem, own.pem, missing.pem cannot be read",
    "cert.pem, missing.pem, missing.pem cannot be read",
    "cert.pem, cert.pem, cert.pem holds no private key",
    "own.pem, own.pem, own.pem holds no certificate",
    "half.pem, own.pem, half.pem is damaged or cut short",
    "cert.pem, other.pem, The key in .*other.pem is not that of the first certificate"
  })
  void aRefusalNamesTheFileAndTheCause(String chain, String key, String cause) {
    assertThatThrownBy(() -> ServerCertificate.read(folder.resolve(chain), folder.resolve(key)))
        .isInstanceOf(SignalingException.class)
        .hasMessageFindingMatch(cause);
  }
}
