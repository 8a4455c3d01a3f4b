package org.casement.room.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.casement.room.source.ProviderChoice;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Checks that the Metatype description of the room's settings agrees with the code that reads them.
 */
class SettingsDescriptionTest {
  private final Map<String, Element> described = new HashMap<>();

  @BeforeEach
  void read() throws Exception {
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new File("OSGI-INF/metatype/room.xml"))
            .getDocumentElement();
    children(root, "AD").forEach(key -> described.put(key.getAttribute("id"), key));
  }

  private static List<Element> children(Element parent, String name) {
    NodeList all = parent.getElementsByTagName(name);
    return IntStream.range(0, all.getLength()).mapToObj(i -> (Element) all.item(i)).toList();
  }

  @Test
  void theDescribedKeysAreThoseThatAreRead() throws Exception {
    Set<Object> read = new HashSet<>(Set.of(ProviderChoice.SETTING));
    RoomOptions.of(
        "",
        new HashMap<>() {
          @Override
          public String getOrDefault(Object key, String usual) {
            read.add(key);
            return usual;
          }
        });
    assertThat(read).containsExactlyInAnyOrderElementsOf(described.keySet());
  }

  @Test
  void theDescribedDefaultsAndChoicesHold() throws Exception {
    for (var key : described.entrySet()) {
      if (key.getValue().hasAttribute("default")) {
        assertThat(RoomOptions.of("", Map.of(key.getKey(), key.getValue().getAttribute("default"))))
            .usingRecursiveComparison()
            .isEqualTo(RoomOptions.of("", Map.of()));
      }
      List<String> options =
          children(key.getValue(), "Option").stream()
              .map(option -> option.getAttribute("value"))
              .toList();
      if (!options.isEmpty()) {
        // The error for an invalid value lists the valid ones.
        assertThatThrownBy(() -> RoomOptions.of("", Map.of(key.getKey(), "?")))
            .hasMessageContainingAll(options.toArray(String[]::new));
      }
    }
  }
}
