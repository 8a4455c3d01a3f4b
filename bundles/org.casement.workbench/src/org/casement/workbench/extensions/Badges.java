package org.casement.workbench.extensions;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.casement.room.RoomHandle;
import org.casement.room.api.Participant;
import org.casement.room.api.Room;
import org.casement.view.Badge;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.UiThread;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows the {@link Badge} services' controls, such as signal bars, beside participants. */
public final class Badges {
  private static final Logger LOG = LoggerFactory.getLogger(Badges.class);

  private final CurrentRoom room;
  private final Observers observers;
  private final TrackedServices<Badge> services;

  public Badges(CurrentRoom room, UiThread ui, Observers observers) {
    this.room = room;
    this.observers = observers;
    services = new TrackedServices<>(Badge.class, ui, observers);
  }

  public void start() {
    services.start();
  }

  /** Makes a control that holds the badges of the participant whom {@code find} returns, if any. */
  public Composite slot(Composite parent, Function<Room, Optional<? extends Participant>> find) {
    return slot(parent, find, any -> true);
  }

  /** Like {@link #slot(Composite, Function)}, with only some of the badges. */
  public Composite slot(
      Composite parent,
      Function<Room, Optional<? extends Participant>> find,
      Predicate<Badge> wanted) {
    var slot = new Composite(parent, SWT.NO_FOCUS);
    RowLayoutFactory.fillDefaults().wrap(false).center(true).margins(2, 0).applyTo(slot);
    observers.add(slot, () -> update(slot, find, wanted));
    return slot;
  }

  private void update(
      Composite slot,
      Function<Room, Optional<? extends Participant>> find,
      Predicate<Badge> wanted) {
    Optional<Room> model = room.handle().filter(any -> !room.isStarting()).map(RoomHandle::model);
    Optional<? extends Participant> participant = model.flatMap(find);
    List<Badge> badges = services.list().stream().filter(wanted).toList();
    List<?> content = List.of(participant, badges);
    if (!content.equals(slot.getData())) {
      slot.setData(content);
      List.of(slot.getChildren()).forEach(Control::dispose);
      participant.ifPresent(
          found -> badges.forEach(badge -> add(slot, badge, model.orElseThrow(), found)));
      slot.requestLayout();
    }
  }

  private static void add(Composite slot, Badge badge, Room model, Participant participant) {
    var frame = new Composite(slot, SWT.NO_FOCUS);
    frame.setLayout(new FillLayout());
    try {
      badge.create(frame, model, participant);
    } catch (RuntimeException | LinkageError e) {
      frame.dispose();
      LOG.warn("A badge failed: {}", e.toString());
    }
  }
}
