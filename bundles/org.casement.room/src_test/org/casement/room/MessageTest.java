package org.casement.room;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageTest {
  private static String name(String inJson) {
    String json = "{\"type\":\"join\",\"later\":[],\"name\":\"" + inJson + "\"}";
    return Message.label(Message.parse(json.getBytes(UTF_8)).get(0).text("name"), "Guest");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<script>&amp;", "山田 太郎", "مريم", "क्षि", "👩‍👩‍👧", "100%s"})
  void namesStayAsTyped(String typed) {
    assertThat(name(typed)).isEqualTo(typed);
  }

  @ParameterizedTest
  @CsvSource({"a\\nb, a b", "\\u001b[2Jx, [2Jx", "a\\u202eb, a b", "'  ', Guest", "\\ud800x, x"})
  void whatCouldDisguiseAPromptIsDropped(String inJson, String shown) {
    assertThat(name(inJson)).isEqualTo(shown);
  }

  @Test
  void aLongNameIsCutBetweenCharacters() {
    assertThat(name("🙂".repeat(500))).isEqualTo("🙂".repeat(Message.LONGEST_NAME));
  }

  @Test
  void deepNestingIsIgnored() {
    String deep =
        "{\"type\":\"negotiate\",\"data\":" + "{\"a\":".repeat(9000) + "1" + "}".repeat(9001);

    assertThat(Message.parse(deep.getBytes(UTF_8))).isEmpty();
  }
}
