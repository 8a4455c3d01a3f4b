package org.casement.workbench;

import jakarta.inject.Named;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.casement.picture.Quality;
import org.casement.room.HostedRoom;
import org.casement.room.PictureState;
import org.casement.room.RoomOptions;
import org.casement.room.RoomState;
import org.casement.storage.Settings;
import org.casement.workbench.parts.AddressDialog;
import org.casement.workbench.parts.InvitationPart;
import org.casement.workbench.parts.SourcesPart;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.core.di.annotations.Optional;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuItem;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** The handlers of the commands that act on the room. */
public final class SharingCommands {
  private SharingCommands() {}

  abstract static class WhileSharing {
    @CanExecute
    boolean canExecute(Sharing sharing) {
      return sharing.state().isPresent();
    }
  }

  abstract static class WhileHosting {
    @CanExecute
    boolean canExecute(Sharing sharing) {
      return sharing.isHost();
    }
  }

  abstract static class WhileSomeoneWaits {
    @CanExecute
    boolean canExecute(Sharing sharing) {
      return !sharing.guests(false).isEmpty();
    }
  }

  public static final class Share {
    @CanExecute
    boolean canExecute(Sharing sharing) {
      return sharing.canShare();
    }

    @Execute
    void execute(Sharing sharing) {
      sharing.share();
    }
  }

  public static final class Stop extends WhileSharing {
    @Execute
    void execute(Sharing sharing) {
      sharing.stop();
    }
  }

  public static final class Pause extends WhileSharing {
    @Execute
    void execute(Sharing sharing) {
      boolean paused = sharing.state().orElseThrow().picture() == PictureState.PAUSED;
      sharing.command(room -> room.setPaused(!paused));
    }
  }

  public static final class Lock extends WhileHosting {
    @Execute
    void execute(Sharing sharing) {
      boolean locked = sharing.state().map(RoomState::locked).orElseThrow();
      sharing.asHost(room -> room.setLocked(!locked));
    }
  }

  public static final class Renew extends WhileHosting {
    @Execute
    void execute(Sharing sharing) {
      sharing.asHost(HostedRoom::renewInvitation);
    }
  }

  public static final class CopyLink extends WhileHosting {
    @Execute
    void execute(Sharing sharing) {
      InvitationPart.copy(
          Display.getCurrent(), sharing.state().orElseThrow().links().orElseThrow().link());
    }
  }

  public static final class Allow extends WhileSomeoneWaits {
    @Execute
    void execute(Sharing sharing) {
      String id = sharing.guests(false).get(0).id();
      sharing.asHost(room -> room.admit(id));
    }
  }

  public static final class Deny extends WhileSomeoneWaits {
    @Execute
    void execute(Sharing sharing) {
      String id = sharing.guests(false).get(0).id();
      sharing.asHost(room -> room.deny(id));
    }
  }

  public static final class Action {
    @CanExecute
    boolean canExecute(@Named("action") String id, Sharing sharing) {
      return sharing.state().stream()
          .flatMap(state -> state.actions().stream())
          .anyMatch(action -> action.id().equals(id));
    }

    @Execute
    void execute(@Named("action") String id, Sharing sharing) {
      sharing.command(room -> room.perform(id));
    }
  }

  public static final class Signaling {
    @Execute
    void execute(Shell shell, Sharing sharing, Settings settings, Confidences confidences) {
      choose(
          shell,
          sharing,
          settings,
          confidences,
          RoomOptions.SIGNALING,
          "lan",
          HostedRoom::switchSignaling);
    }
  }

  public static final class Transport {
    @Execute
    void execute(Shell shell, Sharing sharing, Settings settings, Confidences confidences) {
      choose(
          shell,
          sharing,
          settings,
          confidences,
          RoomOptions.TRANSPORT,
          "direct",
          HostedRoom::switchTransport);
    }
  }

  /** The choice is stored once it has worked, or at once if there is no room to try it on. */
  private static void choose(
      Shell shell,
      Sharing sharing,
      Settings settings,
      Confidences confidences,
      String key,
      String usual,
      BiFunction<HostedRoom, String, CompletableFuture<Void>> change) {
    var dialog =
        new AddressDialog(
            shell,
            confidences,
            Texts.get("invitation." + key),
            Texts.get("invitation." + key + ".hint"),
            settings.section(RoomOptions.SETTINGS).getOrDefault(key, usual));
    if (dialog.open() != AddressDialog.OK) {
      return;
    }
    String value = dialog.getValue().isBlank() ? usual : dialog.getValue().strip();
    Runnable store = () -> sharing.store(key, value);
    if (!sharing.isHost()) {
      store.run();
    } else {
      sharing.asHost(room -> change.apply(room, value).thenRunAsync(store, sharing::onUiThread));
    }
  }

  public static final class Refresh {
    @Execute
    void execute(EPartService parts) {
      var part = parts.findPart("org.casement.view.sources");
      if (part != null && part.getObject() instanceof SourcesPart sources) {
        sources.refresh(true);
      }
    }
  }

  public static final class Preset {
    @Execute
    void execute(
        @Named("preset") String preset,
        @Optional @Nullable MMenuItem item,
        Sharing sharing) { // A radio item also fires when it loses the dot.
      if (item == null || item.isSelected()) {
        sharing.store(Quality.PRESET, preset);
      }
    }
  }
}
