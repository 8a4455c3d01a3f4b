package org.casement.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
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
  @ValueSource(
      strings = {
        "https://h/a/#code=123456&via=x:y",
        "https://h/a/index.html#via=x:y&amp;code=123-456.",
        "https://h/a/#code%3D123456%26via%3Dx%3Ay"
      })
  void aStaticSitesShortLinkHasTheCodeInItsFragment(String typed) {
    InvitationLink link = InvitationLink.parse(typed);
    assertThat(link.isFull()).isFalse();
    assertThat(link.invitation().staticShortLink(link.page(), link.via()))
        .isEqualTo("https://h/a/#code=123456&via=x:y");
  }

  @ParameterizedTest
  @CsvSource({
    "http://h/#code=12345, six digits",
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

  /** The viewer's invitation.test.ts reads the same table. */
  private static JsonObject table() throws IOException {
    Path file = Path.of(System.getProperty("casement.root"), "releng/fixtures/links/altered.json");
    return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
  }

  @ParameterizedTest
  @CsvSource({
    "https://h/a/#, '', false",
    "https://h/a/%23, '', true",
    "h/a/%2523, '', true",
    "https://h/a/#, &exposed=1, true"
  })
  void aLinkThatMailHasEscapedIsRepaired(String start, String end, boolean exposed)
      throws IOException {
    JsonObject table = table();
    String expected = "#" + table.getAsJsonArray("fragments").get(0).getAsString();
    for (JsonElement fragment : table.getAsJsonArray("fragments")) {
      for (JsonElement replacements : table.getAsJsonObject("alterations").asMap().values()) {
        String altered = fragment.getAsString();
        for (JsonElement pair : replacements.getAsJsonArray()) {
          JsonArray fromAndTo = pair.getAsJsonArray();
          altered = altered.replace(fromAndTo.get(0).getAsString(), fromAndTo.get(1).getAsString());
        }
        InvitationLink link = InvitationLink.parse(start + altered + end);
        assertThat(link.invitation().link(link.page(), "")).as(altered).endsWith("h/a/" + expected);
        assertThat(link.via())
            .isEqualTo(altered.contains("via") ? table.get("via").getAsString() : "");
        assertThat(link.isExposed()).isEqualTo(exposed);
      }
    }
  }

  @Test
  void soIsOneThatWasEscapedWithItsScheme() {
    String once = URLEncoder.encode(LINK, UTF_8);
    for (String escaped : List.of(once, URLEncoder.encode(once, UTF_8))) {
      InvitationLink link = InvitationLink.parse(escaped);
      assertThat(List.of(link.page().toString(), link.via(), link.hostKey()))
          .containsExactly("https://h:1/a/", "mqtt:ws://g@b", KEY);
    }
  }

  @Test
  void aCompactLinkIsOneWordThatHoldsTheWholeInvitation() throws IOException {
    URI page = URI.create("https://h/");
    JsonArray fragments = table().getAsJsonArray("fragments");
    Invitation known =
        InvitationLink.parse(page + "#" + fragments.get(0).getAsString()).invitation();
    assertThat(known.compactLink(page, "")).isEqualTo(page + "#" + fragments.get(2).getAsString());

    var random = new Random(1);
    for (int i = 0; i < 300; i++) {
      byte[][] parts = {new byte[12], new byte[32], new byte[32]};
      for (byte[] part : parts) {
        random.nextBytes(part);
        if (i < 2) {
          Arrays.fill(part, (byte) -i);
        }
      }
      var invitation = new Invitation(Bytes.toText(parts[0]), parts[1], parts[2], "");
      String compact = invitation.compactLink(page, "");
      assertThat(compact).matches("https://h/#v=\\p{Alnum}+");
      assertThat(InvitationLink.parse(compact + ".").invitation().link(page, ""))
          .isEqualTo(invitation.link(page, ""));
      assertThatThrownBy(() -> InvitationLink.parse(compact.substring(0, compact.length() - 1)))
          .hasMessageContaining("cut off");
    }
  }

  @Test
  void onlyTheSameSecretOpensATeamsCard() {
    byte[] sealed = new TeamKey("pässword ").seal(new byte[] {7});
    assertThat(new TeamKey("pa\u0308ssword").open(sealed))
        .hasValueSatisfying(card -> assertThat(card).containsExactly(7));
    assertThat(new TeamKey("password").open(sealed)).isEmpty();
  }
}
