package org.casement.platform.wayland.portal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.casement.platform.wayland.dbus.Bus;
import org.junit.jupiter.api.Test;

class BusSelectionTest implements Selection.Listener {
  private final List<String> heard = new ArrayList<>();

  @Test
  void thePortalsSignalsAndMuttersSayTheSame() {
    List<String> formats = List.of("a", "b");
    signal("SelectionOwnerChanged", "/s", Map.of("mime_types", formats, "session_is_owner", true));
    signal(
        "SelectionOwnerChanged", Map.of("mime-types", List.of(formats), "session-is-owner", false));
    signal("SelectionOwnerChanged", "/s", Map.of());
    signal("SelectionTransfer", "/s", "a", 7);
    signal("SelectionTransfer", "b", 8);
    signal("Closed");
    assertThat(heard).containsExactly("[a, b] true", "[a, b] false", "[] false", "a 7", "b 8");
  }

  @Override
  public void ownerChanged(List<String> formats, boolean isOurs) {
    heard.add(formats + " " + isOurs);
  }

  @Override
  public void requested(String format, int serial) {
    heard.add(format + " " + serial);
  }

  private void signal(String name, Object... values) {
    BusSelection.dispatch(new Bus.Signal("/", name, List.of(values)), this);
  }
}
