package org.casement.encryption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvitationLinkTest {
  private static final String KEY = "k".repeat(42) + "A";
  private static final String LINK =
      "https://h:1/a/#v=1&via=mqtt:ws://g%40b&room=r&key=" + KEY + "&secret=" + KEY;

  @ParameterizedTest
  @ValueSource(strings = {"%s", " %s\r\n", "<%s>", "\"%s\"", "%s.", "\uFEFF%s&later=1", "(%s)"})
  void aLinkWorksAsPeoplePasteIt(String form) {
    InvitationLink link = InvitationLink.parse(form.formatted(LINK.replace("&key", "\n&amp;key")));
    assertThat(List.of(link.page().toString(), link.via(), link.destination(), link.hostKey()))
        .containsExactly("https://h:1/a/", "mqtt:ws://g@b", "r", KEY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"http://h:1/123456", "h:1/123 456", "h:1/123-456.", "HTTP://h:1/123%20456#name=x"})
  void soDoesAShortLink(String typed) {
    assertThat(InvitationLink.parse(typed).destination()).isEqualTo("123456");
  }

  @ParameterizedTest
  @CsvSource({
    "'', no invitation",
    "123456, no invitation",
    "http://h/12345, six digits",
    "http://h/#v=1&room=r&key=a, cut off",
    "http://h/#v=2, newer",
    "http://h/#v=1b, newer",
    "http://h:99999/123456, no invitation"
  })
  void aBadOneIsExplained(String typed, String cause) {
    assertThatThrownBy(() -> InvitationLink.parse(typed)).hasMessageContaining(cause);
  }

  @Test
  void onlyTheSameSecretOpensATeamsCard() {
    byte[] sealed = new TeamKey("pässword ").seal(new byte[] {7});
    assertThat(new TeamKey("pa\u0308ssword").open(sealed))
        .hasValueSatisfying(card -> assertThat(card).containsExactly(7));
    assertThat(new TeamKey("password").open(sealed)).isEmpty();
  }
}
