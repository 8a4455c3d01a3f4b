package org.casement.platform.wayland.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.Rect;
import org.casement.platform.wayland.capture.RestoreTokens.Token;
import org.casement.platform.wayland.portal.Geometry;
import org.casement.tool.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreTokensTest {
  private static final Token FIRST =
      new Token("first", new Geometry(new Rect(800, 0, 1024, 640), true));
  private static final Token SECOND = new Token("second", Geometry.UNKNOWN);

  private static final class OneFile implements Store {
    Optional<String> text = Optional.empty();

    @Override
    public Optional<String> read(String name) {
      return text;
    }

    @Override
    public void write(String name, String jsonObject) {
      text = Optional.of(jsonObject);
    }

    @Override
    public void setAside(String name, String why) {
      delete(name);
    }

    @Override
    public void delete(String name) {
      text = Optional.empty();
    }
  }

  private final OneFile file = new OneFile();
  private final List<String> revoked = new ArrayList<>();
  private final RestoreTokens tokens = new RestoreTokens(file, revoked::add);

  @Test
  void aKeyHasItsNewestTokenUntilItIsRemoved() {
    String key = tokens.create();
    assertThat(tokens.get(key)).isEmpty();
    tokens.put(key, Optional.of(SECOND));
    tokens.put(key, Optional.of(FIRST));
    assertThat(new RestoreTokens(file, revoked::add).get(key)).contains(FIRST);

    tokens.remove(key);
    tokens.put(key, Optional.of(SECOND));
    assertThat(tokens.has(key)).isFalse();
    assertThat(revoked).containsExactly("first");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'restoreTokens': 5}",
        "{'restoreTokens': {'virtual': []}}",
        "{'restoreTokens': {'virtual': {'token': 'a', 'area': [1]}}}"
      })
  void aDamagedEntryIsAskedForAgain(String json) {
    file.text = Optional.of(json.replace('\'', '"'));
    assertThat(tokens.get(Request.VIRTUAL_KEY)).isEmpty();
    tokens.put(Request.VIRTUAL_KEY, Optional.of(SECOND));
    assertThat(tokens.get(Request.VIRTUAL_KEY)).contains(SECOND);
  }
}
