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
  /** A part whose id starts with this is left out of the stored layout. */
  public static final String TRANSIENT_PREFIX = "org.casement.track.";

  private static final String FILE = "layout.json";

  private final MWindow window;
  private final DataFolder folder;
  private final JsonObject defaultLayout;
  private final Map<String, MPart> parts = new LinkedHashMap<>();
  private final Function<String, MPart> newPart;
  private boolean fileIsUsable = true;

  /** {@code newPart} makes the part for a plug-in's view, and must leave its label unset. */
  public Layouts(MWindow window, DataFolder folder, Function<String, MPart> newPart) {
    this.newPart = newPart;
    this.window = window;
    this.folder = folder;
    defaultLayout = LayoutJson.toJson(window);
    find(window, MPart.class).forEach(part -> parts.put(part.getElementId(), part));
  }

  /** Returns the part with this id. One that is new to the layout is placed, and tagged to open. */
  public MPart part(String id) {
    return part(id, true, true);
  }

  public MPart part(String id, boolean openIfNew, boolean inFrontIfNew) {
    MPart part = parts.computeIfAbsent(id, newPart);
    if (part.getParent() == null) {
      part.setToBeRendered(false);
      ReopenTags.add(part, openIfNew, inFrontIfNew);
      place(part);
    }
    return part;
  }

  /**
   * Applies the stored layout. If the file cannot be used, this returns a message for the user, and
   * {@link #store} will not overwrite it.
   */
  public Optional<String> restore() {
    try {
      folder.load(FILE, this::apply);
      return Optional.empty();
    } catch (StorageException e) {
      fileIsUsable = false;
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Writes the layout, and returns a message for the user if that fails. */
  public Optional<String> store() {
    try {
      if (fileIsUsable) {
        folder.write(FILE, LayoutJson.toJson(window));
      }
      return Optional.empty();
    } catch (StorageException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  public void reset() {
    arrange(defaultLayout);
  }

  private JsonObject apply(JsonObject stored) throws StorageException {
    try {
      arrange(stored);
      LayoutJson.placeWindow(stored, window);
      return stored;
    } catch (RuntimeException e) {
      arrange(defaultLayout);
      throw folder.damaged(FILE, "it describes no layout");
    }
  }

  private void arrange(JsonObject layout) {
    clearWindow();
    Set<String> placed = new HashSet<>();
    Function<String, @Nullable MPart> unplaced =
        id -> placed.add(id) ? parts.computeIfAbsent(id, newPart) : null;
    LayoutJson.fill(layout, window, unplaced);
    for (JsonElement each : layout.getAsJsonArray("detached")) {
      MWindow detached = MBasicFactory.INSTANCE.createTrimmedWindow();
      LayoutJson.placeWindow(each.getAsJsonObject(), detached);
      LayoutJson.fill(each.getAsJsonObject(), detached, unplaced);
      detached.setToBeRendered(LayoutJson.showsAnything(detached));
      window.getWindows().add(detached);
    }
    parts.values().stream().filter(part -> part.getParent() == null).forEach(this::place);
  }

  /** Puts a part that is new to the layout, as after an upgrade, in a tab beside the preview. */
  public void place(MPart part) {
    MPart preview = parts.get("org.casement.view.preview");
    if (preview != null && preview.getParent() != null) {
      preview.getParent().getChildren().add(part);
    } else {
      find(window, MPartStack.class).get(0).getChildren().add(part);
    }
  }

  private void clearWindow() {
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
