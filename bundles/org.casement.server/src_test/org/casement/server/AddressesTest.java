package org.casement.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressesTest {
  private static List<InetAddress> parse(String addresses) throws UnknownHostException {
    List<InetAddress> parsed = new ArrayList<>();
    for (String address : addresses == null ? new String[0] : addresses.split(" ")) {
      parsed.add(InetAddress.getByName(address));
    }
    return parsed;
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.5,             2001:db8::5 203.0.113.5, 203.0.113.5",
    "203.0.113.5,          203.0.113.5,",
    "203.0.113.5,          198.51.100.1,",
    "10.0.0.5 203.0.113.5, 203.0.113.5,",
    "10.0.0.5,             10.0.0.5,",
    "10.0.0.5,             127.0.1.1,",
    "10.0.0.5,             ,"
  })
  void onlyAPrivateMachineWithAPublicNameIsBehindNat(String local, String ofDomain, String external)
      throws Exception {
    assertThat(Addresses.behindNat(parse(local), parse(ofDomain)).stream())
        .containsExactlyElementsOf(parse(external));
  }

  @Test
  void othersAreToldThePublicAddress() throws Exception {
    assertThat(Addresses.find("10.0.0.5", "203.0.113.5", "").host()).isEqualTo("203.0.113.5");
    assertThat(Addresses.find("2001:db8::5", "", "").host()).isEqualTo("[2001:db8:0:0:0:0:0:5]");
  }
}
