package org.casement.workbench.layout;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.jspecify.annotations.Nullable;

/** Restores, stores and resets the main window's layout, which lives in {@code layout.json}. */
public final class Layouts {
  /** Leads the id of a part that is not stored. */
  public static final String PASSING = "org.casement.track.";

  private static final String FILE = "layout.json";

  private final MWindow window;
  private final DataFolder folder;
  private final JsonObject original;
  private final Map<String, MPart> parts = new LinkedHashMap<>();
  private final Function<String, MPart> newPart;
  private boolean fileIsUsable = true;

  /** {@code newPart} makes a part, with no label, for a plug-in's view. */
  public Layouts(MWindow window, DataFolder folder, Function<String, MPart> newPart) {
    this.newPart = newPart;
    this.window = window;
    this.folder = folder;
    original = Arrangement.describe(window);
    find(window, MPart.class).forEach(part -> parts.put(part.getElementId(), part));
  }

  /** A part that the layout does not know yet gets a place, and is to be opened. */
  public MPart part(String id) {
    return part(id, true, true);
  }

  public MPart part(String id, boolean openIfNew, boolean inFrontIfNew) {
    MPart part = parts.computeIfAbsent(id, newPart);
    if (part.getParent() == null) {
      part.setToBeRendered(false);
      Absence.begin(part, openIfNew, inFrontIfNew);
      place(part);
    }
    return part;
  }

  /** Returns a sentence if the file cannot be used. It is then left as it is. */
  public Optional<String> restore() {
    try {
      folder.load(FILE, this::apply);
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
  }

  private JsonObject apply(JsonObject stored) throws StorageException {
    try {
      arrange(stored);
      Arrangement.placeWindow(stored, window);
      return stored;
    } catch (RuntimeException e) {
      arrange(original);
      throw folder.damaged(FILE, "it describes no layout");
    }
  }

  private void arrange(JsonObject layout) {
    takeApart();
    Set<String> placed = new HashSet<>();
    Function<String, @Nullable MPart> unplaced =
        id -> placed.add(id) ? parts.computeIfAbsent(id, newPart) : null;
    Arrangement.fill(layout, window, unplaced);
    for (JsonElement each : layout.getAsJsonArray("detached")) {
      MWindow detached = MBasicFactory.INSTANCE.createTrimmedWindow();
      Arrangement.placeWindow(each.getAsJsonObject(), detached);
      Arrangement.fill(each.getAsJsonObject(), detached, unplaced);
      detached.setToBeRendered(Arrangement.showsAnything(detached));
      window.getWindows().add(detached);
    }
    parts.values().stream().filter(part -> part.getParent() == null).forEach(this::place);
  }

  /** For a part that the layout does not know, as after an upgrade: beside the preview. */
  public void place(MPart part) {
    MPart preview = parts.get("org.casement.view.preview");
    if (preview != null && preview.getParent() != null) {
      preview.getParent().getChildren().add(part);
    } else {
      find(window, MPartStack.class).get(0).getChildren().add(part);
    }
  }

  private void takeApart() {
    window.setSelectedElement(null);
    List.copyOf(window.getChildren()).forEach(child -> child.setToBeRendered(false));
    List.copyOf(window.getWindows()).forEach(detached -> detached.setToBeRendered(false));
    for (MPart part : parts.values()) {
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
