package org.casement.control;

import java.util.List;
import org.casement.platform.Input;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;

/** Offers a workbench guest the keys that their own desktop may keep for itself. */
final class KeyMenu {
  private record Item(String label, Stroke stroke) {}

  private static final List<Item> PROGRAM_KEYS =
      List.of(
          new Item("Ctrl+W", Stroke.ofCharacter('w', Input.CONTROL)),
          new Item("Ctrl+Q", Stroke.ofCharacter('q', Input.CONTROL)),
          new Item("Ctrl+Tab", new Stroke("Tab", Input.CONTROL)),
          new Item("F10", new Stroke("F10", 0)),
          new Item("F11", new Stroke("F11", 0)));

  /** The presenter takes these only while their whole desktop is shared. */
  private static final List<Item> DESKTOP_KEYS =
      List.of(
          new Item("Alt+Tab", new Stroke("Tab", Input.ALT)),
          new Item("Alt+F4", new Stroke("F4", Input.ALT)),
          new Item("Super", new Stroke("Meta", 0)));

  private KeyMenu() {}

  static void fill(Menu menu, GuestGrant grant, boolean hasDesktop) {
    for (List<Item> group :
        hasDesktop ? List.of(PROGRAM_KEYS, DESKTOP_KEYS) : List.of(PROGRAM_KEYS)) {
      for (Item item : group) {
        add(menu, item.label.replace("Ctrl", Texts.get("ctrl")), () -> grant.press(item.stroke));
      }
      new MenuItem(menu, SWT.SEPARATOR);
    }
    add(menu, Texts.get(grant.sharesClipboard() ? "paste" : "type"), grant::insert);
  }

  private static void add(Menu menu, String label, Runnable action) {
    var item = new MenuItem(menu, SWT.PUSH);
    item.setText(label);
    item.addListener(SWT.Selection, event -> action.run());
  }
}
