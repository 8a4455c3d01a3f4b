package org.casement.workbench.window;

import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import java.util.List;
import org.casement.capture.Sound;
import org.casement.people.CallUi;
import org.casement.picture.Preset;
import org.casement.picture.Quality;
import org.casement.room.model.RoomState;
import org.casement.room.model.TrackState;
import org.casement.workbench.state.Calls;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.Request;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.text.Texts;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.MItem;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.widgets.Display;

/**
 * Keeps the window's title, menus and toolbar up to date with the room, and draws attention to
 * requests and calls. It is an e4 add-on.
 */
public final class WindowUpdater {
  private static final int RING_MILLIS = 2_000;

  private final MWindow window;
  private final EModelService model;
  private final IEventBroker events;
  private final CurrentRoom room;
  private final RoomSettings settings;
  private final Calls calls;
  private int requests;
  private boolean ringing;

  @Inject
  public WindowUpdater(
      MApplication application,
      EModelService model,
      IEventBroker events,
      CurrentRoom room,
      RoomSettings settings,
      Calls calls) {
    this.window = application.getChildren().get(0);
    this.model = model;
    this.events = events;
    this.room = room;
    this.settings = settings;
    this.calls = calls;
  }

  @PostConstruct
  void start(Observers observers) {
    observers.add(this::update);
  }

  private void update() {
    updateCheckMarks();
    announceRequests();
    announceCall();
    window.setLabel(title());
    events.post(UIEvents.REQUEST_ENABLEMENT_UPDATE_TOPIC, UIEvents.ALL_ELEMENT_ID);
  }

  private void updateCheckMarks() {
    setChecked("pause", isPaused());
    setChecked("lock", room.state().filter(RoomState::locked).isPresent());
    String chosen = settings.get(Quality.PRESET, "automatic");
    for (Preset preset : Preset.values()) {
      setChecked(preset.id(), preset.id().equals(chosen));
    }
    for (String source : List.of(Sound.MICROPHONE, Sound.SYSTEM_AUDIO)) {
      setChecked(source, room.sends(source));
    }
    setChecked("playSound", room.state().filter(RoomState::playsSound).isPresent());
  }

  private boolean isPaused() {
    return room.state().filter(state -> state.picture() == TrackState.PAUSED).isPresent();
  }

  private String title() {
    boolean sharing =
        room.isHost() || room.state().filter(state -> !state.shared().isEmpty()).isPresent();
    String title =
        Texts.get(!sharing ? "title.idle" : isPaused() ? "title.paused" : "title.sharing");
    title = ringing ? Texts.get("title.ringing", title) : title;
    return requests == 0 ? title : Texts.get("title.waiting", requests, title);
  }

  private void announceRequests() {
    int count = room.state().map(state -> Request.allIn(state).size()).orElse(0);
    if (count > requests) {
      reveal("org.casement.view.guests");
    }
    requests = count;
  }

  private void announceCall() {
    boolean incoming = calls.pendingCall().filter(CallUi.PendingCall::incoming).isPresent();
    boolean isNew = incoming && !ringing;
    ringing = incoming;
    if (isNew) {
      reveal("org.casement.view.people");
      ring();
    }
  }

  private void ring() {
    if (ringing) {
      Display.getCurrent().beep();
      Display.getCurrent().timerExec(RING_MILLIS, this::ring);
    }
  }

  /** The view does not take the focus, so a key meant for another program cannot admit anyone. */
  private void reveal(String view) {
    if (window.getContext() != null) {
      EPartService parts = window.getContext().get(EPartService.class);
      parts.showPart(parts.findPart(view), EPartService.PartState.VISIBLE);
      Display.getCurrent().beep();
    }
  }

  private void setChecked(String item, boolean checked) {
    int everywhere = EModelService.ANYWHERE | EModelService.IN_MAIN_MENU;
    model
        .findElements(window, "org.casement.item." + item, MItem.class, List.of(), everywhere)
        .forEach(found -> found.setSelected(checked));
  }
}
