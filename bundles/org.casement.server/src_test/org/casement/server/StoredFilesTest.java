package org.casement.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredFilesTest {
  @TempDir Path copy;

  @Test
  void aRelaysFilesOfFormat1Open() throws Exception {
    Path fixture = Path.of(System.getProperty("casement.root"), "releng/fixtures/server-1");
    try (Stream<Path> files = Files.list(fixture)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    var folder = new DataFolder(copy);
    var acme =
        new ServerOptions.Acme(URI.create(ServerOptions.Acme.LETS_ENCRYPT), "", "", terms -> false);

    assertThat(RelayToken.stored(folder)).isEqualTo("0123456789abcdef0123456789abcdef");
    assertThat(new AcmeAccount(acme, folder).storedKey()).isPresent();
    assertThat(
            new AcmeCertificate("share.example.org", acme, folder)
                .current()
                .orElseThrow()
                .hostNames())
        .containsExactly("share.example.org");
    assertThat(new AcmeCertificate("other.example.org", acme, folder).current()).isEmpty();
  }
}
