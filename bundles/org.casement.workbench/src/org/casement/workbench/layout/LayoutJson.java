package org.casement.workbench.layout;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.function.Function;
import org.eclipse.e4.ui.model.application.ui.MElementContainer;
import org.eclipse.e4.ui.model.application.ui.MUIElement;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MPartSashContainer;
import org.eclipse.e4.ui.model.application.ui.basic.MPartStack;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.jspecify.annotations.Nullable;

/** Converts between a tree of windows, sashes, stacks and parts, and its JSON form. */
final class LayoutJson {
  private LayoutJson() {}

  static JsonObject toJson(MUIElement element) {
    var json = new JsonObject();
    json.addProperty("weight", element.getContainerData());
    if (element instanceof MPart part) {
      json.addProperty("part", part.getElementId());
      json.addProperty("open", ReopenTags.isOpen(part));
    } else if (element instanceof MWindow window) {
      json.addProperty("x", window.getX());
      json.addProperty("y", window.getY());
      json.addProperty("width", window.getWidth());
      json.addProperty("height", window.getHeight());
      json.addProperty("maximized", window.getTags().contains("shellMaximized"));
      json.add("detached", toJsonArray(window.getWindows()));
    } else if (element instanceof MPartSashContainer sash) {
      json.addProperty("horizontal", sash.isHorizontal());
    } else if (element instanceof MPartStack stack && stack.getSelectedElement() != null) {
      json.addProperty("selected", stack.getSelectedElement().getElementId());
    }
    if (element instanceof MElementContainer<?> container) {
      json.add("children", toJsonArray(container.getChildren()));
    }
    return json;
  }

  static void placeWindow(JsonObject json, MWindow window) {
    window.setX(json.get("x").getAsInt());
    window.setY(json.get("y").getAsInt());
    window.setWidth(Math.max(200, json.get("width").getAsInt()));
    window.setHeight(Math.max(150, json.get("height").getAsInt()));
    if (json.get("maximized").getAsBoolean()) {
      window.getTags().add("shellMaximized");
    }
  }

  /**
   * Builds the container's children. {@code parts} returns the part with a given id, or null if
   * that part has been placed already.
   */
  @SuppressWarnings("unchecked")
  static void fill(
      JsonObject json, MElementContainer<?> parent, Function<String, @Nullable MPart> parts) {
    var container = (MElementContainer<MUIElement>) parent;
    for (JsonElement each : json.getAsJsonArray("children")) {
      JsonObject child = each.getAsJsonObject();
      MUIElement element =
          child.has("part") ? parts.apply(text(child, "part")) : build(child, parts);
      if (element instanceof MPart part) {
        boolean open = child.get("open").getAsBoolean();
        // A part with no label belongs to a plug-in that has not started.
        if (part.getLabel() == null) {
          ReopenTags.add(part, open, text(json, "selected").equals(part.getElementId()));
        }
        part.setToBeRendered(open && part.getLabel() != null);
      }
      if (element != null) {
        element.setContainerData(text(child, "weight"));
        container.getChildren().add(element);
        if (element.isToBeRendered() && text(json, "selected").equals(element.getElementId())) {
          container.setSelectedElement(element);
        }
      }
    }
  }

  static boolean showsAnything(MElementContainer<?> container) {
    return container.getChildren().stream().anyMatch(MUIElement::isToBeRendered);
  }

  private static MUIElement build(JsonObject json, Function<String, @Nullable MPart> parts) {
    MElementContainer<?> container = MBasicFactory.INSTANCE.createPartStack();
    if (json.has("horizontal")) {
      MPartSashContainer sash = MBasicFactory.INSTANCE.createPartSashContainer();
      sash.setHorizontal(json.get("horizontal").getAsBoolean());
      container = sash;
    }
    fill(json, container, parts);
    container.setToBeRendered(showsAnything(container));
    return container;
  }

  private static JsonArray toJsonArray(List<? extends MUIElement> elements) {
    var array = new JsonArray();
    elements.stream()
        .filter(
            element -> !String.valueOf(element.getElementId()).startsWith(Layouts.TRANSIENT_PREFIX))
        .forEach(element -> array.add(toJson(element)));
    return array;
  }

  private static String text(JsonObject json, String key) {
    return json.has(key) && !json.get(key).isJsonNull() ? json.get(key).getAsString() : "";
  }
}
