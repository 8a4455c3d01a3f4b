package org.casement.workbench;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.casement.room.Attendance;
import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.casement.view.Badge;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.slf4j.LoggerFactory;

/** Follows the {@link Badge} services, for the parts that have room for them. */
public final class Badges {
  final Whiteboard<Badge> services;

  private final Sharing sharing;

  Badges(Sharing sharing) {
    this.sharing = sharing;
    services = new Whiteboard<>(Badge.class, sharing);
  }

  /** Makes a control that holds the badges of whoever {@code who} finds in the room, if anyone. */
  public Composite slot(Composite parent, Function<Room, Optional<? extends Participant>> who) {
    var slot = new Composite(parent, SWT.NONE);
    RowLayoutFactory.fillDefaults().wrap(false).center(true).margins(2, 0).applyTo(slot);
    sharing.observe(
        slot,
        () -> {
          Optional<Room> room =
              sharing.room().filter(any -> !sharing.isStarting()).map(Attendance::model);
          Optional<? extends Participant> participant = room.flatMap(who);
          List<?> content = List.of(participant, services.offered());
          if (!content.equals(slot.getData())) {
            slot.setData(content);
            List.of(slot.getChildren()).forEach(Control::dispose);
            participant.ifPresent(
                found ->
                    services
                        .offered()
                        .forEach(badge -> add(slot, badge, room.orElseThrow(), found)));
            slot.requestLayout();
          }
        });
    return slot;
  }

  private static void add(Composite slot, Badge badge, Room room, Participant participant) {
    var frame = new Composite(slot, SWT.NONE);
    frame.setLayout(new FillLayout());
    try {
      badge.create(frame, room, participant);
    } catch (RuntimeException | LinkageError e) {
      frame.dispose();
      LoggerFactory.getLogger(Badges.class).warn("A badge failed: {}", e.toString());
    }
  }
}
