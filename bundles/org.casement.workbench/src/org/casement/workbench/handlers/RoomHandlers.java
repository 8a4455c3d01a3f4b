package org.casement.workbench.handlers;

import org.casement.plugins.Kind;
import org.casement.room.HostedRoom;
import org.casement.room.model.RoomState;
import org.casement.workbench.dialogs.BackendDialog;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.RoomOpener;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.core.di.annotations.CanExecute;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.swt.widgets.Shell;

/** The handlers of the Room menu. */
public final class RoomHandlers {
  private RoomHandlers() {}

  /** Enables a command while the workbench hosts a room. */
  abstract static class WhileHosting {
    @CanExecute
    boolean canExecute(CurrentRoom room) {
      return room.isHost();
    }
  }

  /** Enables a command while a join request waits for an answer. */
  abstract static class WhileSomeoneWaits {
    @CanExecute
    boolean canExecute(CurrentRoom room) {
      return !room.waitingGuests().isEmpty();
    }
  }

  public static final class Join {
    @CanExecute
    boolean canExecute(CurrentRoom room) {
      return room.isIdle();
    }

    @Execute
    void execute(Shell shell, RoomOpener opener) {
      var dialog =
          new InputDialog(
              shell, Texts.get("invitation.join"), Texts.get("invitation.join.hint"), "", null);
      if (dialog.open() == InputDialog.OK) {
        opener.join(dialog.getValue());
      }
    }
  }

  public static final class CopyLink extends WhileHosting {
    @Execute
    void execute(CurrentRoom room) {
      Widgets.copyToClipboard(room.state().orElseThrow().links().orElseThrow().compactLink());
    }
  }

  public static final class Renew extends WhileHosting {
    @Execute
    void execute(CurrentRoom room) {
      room.hostCommand(HostedRoom::renewInvitation);
    }
  }

  public static final class ChooseSignaling {
    @Execute
    void execute(Shell shell, IEclipseContext context) {
      BackendDialog.open(shell, Kind.SIGNALING, "", context);
    }
  }

  public static final class ChooseTransport {
    @Execute
    void execute(Shell shell, IEclipseContext context) {
      BackendDialog.open(shell, Kind.TRANSPORT, "", context);
    }
  }

  public static final class Lock extends WhileHosting {
    @Execute
    void execute(CurrentRoom room) {
      boolean locked = room.state().map(RoomState::locked).orElseThrow();
      room.hostCommand(hosted -> hosted.setLocked(!locked));
    }
  }

  public static final class Allow extends WhileSomeoneWaits {
    @Execute
    void execute(CurrentRoom room) {
      String id = room.waitingGuests().get(0).id();
      room.hostCommand(hosted -> hosted.admit(id));
    }
  }

  public static final class Deny extends WhileSomeoneWaits {
    @Execute
    void execute(CurrentRoom room) {
      String id = room.waitingGuests().get(0).id();
      room.hostCommand(hosted -> hosted.deny(id));
    }
  }
}
