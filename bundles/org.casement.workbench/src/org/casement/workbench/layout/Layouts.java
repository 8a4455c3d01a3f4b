package org.casement.workbench.layout;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;

/** Restores, stores and resets the main window's layout, which lives in {@code layout.json}. */
public final class Layouts {
  private static final String FILE = "layout.json";

  private final MWindow window;
  private final DataFolder folder;
  private final JsonObject original;
  private final List<MPart> parts;
  private boolean fileIsUsable = true;

  public Layouts(MWindow window, DataFolder folder) {
    this.window = window;
    this.folder = folder;
    original = Arrangement.describe(window);
    parts = find(window, MPart.class);
  }

  /** Returns a sentence if the file cannot be used. It is then left as it is. */
  public Optional<String> restore() {
    try {
      Optional<JsonObject> stored = folder.read(FILE);
      try {
        stored.ifPresent(this::arrange);
        stored.ifPresent(json -> Arrangement.placeWindow(json, window));
      } catch (RuntimeException e) {
        arrange(original);
        throw folder.damaged(FILE, "it describes no layout");
      }
      return Optional.empty();
    } catch (StorageException e) {
      fileIsUsable = false;
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Returns a sentence if that fails. */
  public Optional<String> store() {
    try {
      if (fileIsUsable) {
        folder.write(FILE, Arrangement.describe(window));
      }
      return Optional.empty();
    } catch (StorageException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  public void reset() {
    arrange(original);
    fileIsUsable = true;
  }

  private void arrange(JsonObject layout) {
    takeApart();
    Map<String, MPart> unplaced = new LinkedHashMap<>();
    parts.forEach(part -> unplaced.put(part.getElementId(), part));
    Arrangement.fill(layout, window, unplaced);
    for (JsonElement each : layout.getAsJsonArray("detached")) {
      MWindow detached = MBasicFactory.INSTANCE.createTrimmedWindow();
      Arrangement.placeWindow(each.getAsJsonObject(), detached);
      Arrangement.fill(each.getAsJsonObject(), detached, unplaced);
      detached.setToBeRendered(Arrangement.showsAnything(detached));
      window.getWindows().add(detached);
    }
    // Parts that the layout does not know, as after an upgrade, join the last stack.
    for (MPart part : unplaced.values()) {
      List<MPartStack> stacks = find(window, MPartStack.class);
      stacks.get(stacks.size() - 1).getChildren().add(part);
    }
  }

  private void takeApart() {
    window.setSelectedElement(null);
    List.copyOf(window.getChildren()).forEach(child -> child.setToBeRendered(false));
    List.copyOf(window.getWindows()).forEach(detached -> detached.setToBeRendered(false));
    for (MPart part : parts) {
      if (part.getParent() != null) {
        part.getParent().setSelectedElement(null);
        part.getParent().getChildren().remove(part);
      }
    }
    window.getChildren().clear();
    window.getWindows().clear();
  }

  private static <T> List<T> find(MUIElement element, Class<T> kind) {
    List<T> found = new ArrayList<>();
    if (kind.isInstance(element)) {
      found.add(kind.cast(element));
    } else if (element instanceof MElementContainer<?> container) {
      container.getChildren().forEach(child -> found.addAll(find(child, kind)));
    }
    return found;
  }
}
