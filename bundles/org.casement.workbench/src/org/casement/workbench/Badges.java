package org.casement.workbench;

import java.util.ArrayList;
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
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;
import org.slf4j.LoggerFactory;

/** Follows the {@link Badge} services, for the parts that have room for them. */
public final class Badges implements ServiceTrackerCustomizer<Badge, Badge> {
  private final BundleContext context = FrameworkUtil.getBundle(Badges.class).getBundleContext();
  private final List<Badge> offered = new ArrayList<>();
  private final Sharing sharing;

  Badges(Sharing sharing) {
    this.sharing = sharing;
  }

  void start() {
    new ServiceTracker<>(context, Badge.class, this).open();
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
          List<?> content = List.of(participant, List.copyOf(offered));
          if (!content.equals(slot.getData())) {
            slot.setData(content);
            List.of(slot.getChildren()).forEach(Control::dispose);
            participant.ifPresent(
                found -> offered.forEach(badge -> add(slot, badge, room.orElseThrow(), found)));
            slot.requestLayout();
          }
        });
    return slot;
  }

  @Override
  public @Nullable Badge addingService(ServiceReference<Badge> reference) {
    Badge badge = context.getService(reference);
    if (badge != null) {
      sharing.onUiThread(
          () -> {
            offered.add(badge);
            sharing.changed();
          });
    }
    return badge;
  }

  @Override
  public void modifiedService(ServiceReference<Badge> reference, Badge badge) {}

  @Override
  public void removedService(ServiceReference<Badge> reference, Badge badge) {
    sharing.onUiThreadAndWait(
        () -> {
          offered.remove(badge);
          sharing.changed();
        });
    context.ungetService(reference);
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
