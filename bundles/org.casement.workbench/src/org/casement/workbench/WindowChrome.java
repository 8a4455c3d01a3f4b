package org.casement.workbench;

import jakarta.annotation.PostConstruct;
import java.util.List;
import org.casement.picture.Preset;
import org.casement.picture.Quality;
import org.casement.room.PictureState;
import org.casement.room.RoomOptions;
import org.casement.room.RoomState;
import org.casement.storage.Settings;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.MItem;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.widgets.Display;

/** Keeps the window's title, menus and toolbar in step with the room. */
public final class WindowChrome {
  private int waiting;

  @PostConstruct
  void start(
      MApplication application,
      EModelService model,
      IEventBroker events,
      Sharing sharing,
      Settings settings) {
    MWindow window = application.getChildren().get(0);
    sharing.observe(
        () -> {
          boolean paused =
              sharing.state().filter(s -> s.picture() == PictureState.PAUSED).isPresent();
          mark(model, window, "pause", paused);
          mark(model, window, "lock", sharing.state().filter(RoomState::locked).isPresent());
          String chosen =
              settings.section(RoomOptions.SETTINGS).getOrDefault(Quality.PRESET, "automatic");
          for (Preset preset : Preset.values()) {
            mark(model, window, preset.id(), preset.id().equals(chosen));
          }
          announceRequests(window, sharing.guests(false).size());
          window.setLabel(title(sharing.state().isPresent(), paused));
          events.post(UIEvents.REQUEST_ENABLEMENT_UPDATE_TOPIC, UIEvents.ALL_ELEMENT_ID);
        });
  }

  private String title(boolean sharing, boolean paused) {
    String title = Texts.get(!sharing ? "title.idle" : paused ? "title.paused" : "title.sharing");
    return waiting == 0 ? title : Texts.get("title.waiting", waiting, title);
  }

  /** Without taking the focus, so that a key meant for another program admits nobody. */
  private void announceRequests(MWindow window, int nowWaiting) {
    if (nowWaiting > waiting && window.getContext() != null) {
      EPartService parts = window.getContext().get(EPartService.class);
      MPart guests = parts.findPart("org.casement.view.guests");
      parts.showPart(guests, EPartService.PartState.VISIBLE);
      Display.getCurrent().beep();
    }
    waiting = nowWaiting;
  }

  private static void mark(EModelService model, MWindow window, String item, boolean selected) {
    int everywhere = EModelService.ANYWHERE | EModelService.IN_MAIN_MENU;
    model
        .findElements(window, "org.casement.item." + item, MItem.class, List.of(), everywhere)
        .forEach(found -> found.setSelected(selected));
  }
}
