package org.casement.awake;

import java.util.List;
import org.casement.platform.IdleInhibitor;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.TrackKind;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Keeps the display awake while a picture is shared and not paused. */
@Component
public final class AwakeTool implements Tool {
  private final List<IdleInhibitor> inhibitors;

  @Activate
  public AwakeTool(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<IdleInhibitor> inhibitors) {
    this.inhibitors = inhibitors;
  }

  @Override
  public Session open(Desk desk) {
    return new AwakeSession(desk);
  }

  private final class AwakeSession implements Session {
    private final Desk desk;
    private @Nullable WakeLock lock;

    AwakeSession(Desk desk) {
      this.desk = desk;
    }

    @Override
    public void localTrackPublished(LocalPublication publication) {
      update();
    }

    @Override
    public void localTrackChanged(LocalPublication publication) {
      update();
    }

    @Override
    public void localTrackUnpublished(LocalPublication publication) {
      update();
    }

    @Override
    public void close() {
      if (lock != null) {
        lock.close();
        lock = null;
      }
    }

    private void update() {
      boolean sharing =
          desk.room().localParticipant().publications().stream()
              .anyMatch(each -> each.kind() == TrackKind.VIDEO && each.isEnabled());
      if (!sharing) {
        close();
      } else if (lock == null) {
        lock = new WakeLock(inhibitors);
      }
    }
  }
}
