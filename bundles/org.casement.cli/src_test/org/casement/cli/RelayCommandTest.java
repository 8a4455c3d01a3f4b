package org.casement.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.casement.room.model.RoomException;
import org.casement.server.ServerOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class RelayCommandTest {
  private static ServerOptions parse(String arguments) throws RoomException {
    var command = new RelayCommand(new Services(), new Output(true, System.out, System.err));
    return CommandLine.populateCommand(command, arguments.split(" ")).options();
  }

  @ParameterizedTest
  @CsvSource({
    "--turn,                                    '',                    7430, false",
    "--domain https://Share.Example.org/,       share.example.org,     443,  true",
    "--domain bücher.example. --port 8443,      xn--bcher-kva.example, 8443, true",
    "--domain a.example --cert c.pem,           a.example,             443,  false",
    "--domain a.example --behind-proxy,         a.example,             7430, false"
  })
  void aDomainBringsPort443AndAcmeUnlessSomethingElseHasTheCertificate(
      String arguments, String domain, int port, boolean acme) throws Exception {
    ServerOptions options = parse(arguments);
    assertThat(options.domain()).isEqualTo(domain);
    assertThat(options.relay().port()).isEqualTo(port);
    assertThat(options.acme().isPresent()).isEqualTo(acme);
  }

  @ParameterizedTest
  @CsvSource({
    "--domain 203.0.113.5,                            For an IP address",
    "--domain a.example:8443,                         no port or path",
    "--domain ../a.example,                           no port or path",
    "--domain *.a.example,                            must be a name",
    "--domain a.example --acme-directory http://ca,   https://",
    "--domain a.example --acme-email ann,             admin@example.org",
    "--acme-email a@b.example,                        need --domain",
    "--domain a.example --open --token hush,          choose one",
    "--turn --ice turn:a --turn-secret hush,          choose one",
    "--turn --turn-port 0,                            from 1 to 65535",
    "--turn-port 3479,                                needs --turn",
    "--turn --turn-seconds 0,                         5 or more",
    "--turn --turn-secret hush#,                      only letters",
    "--turn --public-address a.example,               must be an IP address",
    "--ice turn:a,                                    needs --turn-secret",
    "--ice a.example,                                 no STUN or TURN server"
  })
  void whatCannotWorkIsNamed(String arguments, String complaint) {
    assertThatThrownBy(() -> parse(arguments))
        .hasMessageContaining(complaint)
        .hasMessageNotContaining("hush");
  }
}
