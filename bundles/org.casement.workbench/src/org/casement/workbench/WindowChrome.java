package org.casement.workbench;

import jakarta.annotation.PostConstruct;
import java.util.List;
import org.casement.capture.Sound;
import org.casement.people.Caller;
import org.casement.picture.Preset;
import org.casement.picture.Quality;
import org.casement.room.Member;
import org.casement.room.PictureState;
import org.casement.room.RoomOptions;
import org.casement.room.RoomState;
import org.casement.storage.Settings;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.MItem;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.widgets.Display;
import org.jspecify.annotations.Nullable;

/** Keeps the window's title, menus and toolbar in step with the room. */
public final class WindowChrome {
  private static final int RING_MILLIS = 2_000;

  private int waiting;
  private boolean ringing;

  @PostConstruct
  void start(
      MApplication application,
      EModelService model,
      IEventBroker events,
      Sharing sharing,
      Settings settings,
      IEclipseContext context) {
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
          for (String source : List.of(Sound.MICROPHONE, Sound.SYSTEM_AUDIO)) {
            mark(
                model,
                window,
                source,
                CallCommands.soundTrack(sharing, source)
                    .filter(track -> track.state() == PictureState.LIVE)
                    .isPresent());
          }
          mark(
              model,
              window,
              "playSound",
              sharing.state().filter(RoomState::playsSound).isPresent());
          long asking =
              sharing.isHost()
                  ? sharing.state().orElseThrow().members().stream().filter(Member::asks).count()
                  : 0;
          long questions =
              sharing.state().stream()
                  .flatMap(state -> state.tools().actions().stream())
                  .filter(action -> !action.question().isEmpty())
                  .map(action -> action.participant())
                  .distinct()
                  .count();
          announceRequests(window, sharing.guests(false).size() + (int) (asking + questions));
          announceCall(window, context.get(Calls.class));
          window.setLabel(
              title(
                  sharing
                      .state()
                      .filter(s -> s.links().isPresent() || !s.shared().isEmpty())
                      .isPresent(),
                  paused));
          events.post(UIEvents.REQUEST_ENABLEMENT_UPDATE_TOPIC, UIEvents.ALL_ELEMENT_ID);
        });
  }

  private String title(boolean sharing, boolean paused) {
    String title = Texts.get(!sharing ? "title.idle" : paused ? "title.paused" : "title.sharing");
    title = ringing ? Texts.get("title.ringing", title) : title;
    return waiting == 0 ? title : Texts.get("title.waiting", waiting, title);
  }

  /** Without taking the focus, so that a key meant for another program admits nobody. */
  private void announceRequests(MWindow window, int nowWaiting) {
    if (nowWaiting > waiting) {
      reveal(window, "org.casement.view.guests");
    }
    waiting = nowWaiting;
  }

  private void announceCall(MWindow window, @Nullable Calls calls) {
    boolean rings = calls != null && calls.ring().filter(Caller.Ring::incoming).isPresent();
    boolean begins = rings && !ringing;
    ringing = rings;
    if (begins) {
      reveal(window, "org.casement.view.people");
      ring();
    }
  }

  private void ring() {
    if (ringing) {
      Display.getCurrent().beep();
      Display.getCurrent().timerExec(RING_MILLIS, this::ring);
    }
  }

  private static void reveal(MWindow window, String view) {
    if (window.getContext() != null) {
      EPartService parts = window.getContext().get(EPartService.class);
      parts.showPart(parts.findPart(view), EPartService.PartState.VISIBLE);
      Display.getCurrent().beep();
    }
  }

  private static void mark(EModelService model, MWindow window, String item, boolean selected) {
    int everywhere = EModelService.ANYWHERE | EModelService.IN_MAIN_MENU;
    model
        .findElements(window, "org.casement.item." + item, MItem.class, List.of(), everywhere)
        .forEach(found -> found.setSelected(selected));
  }
}
