package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.casement.picture.Preview;
import org.casement.room.api.Priority;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.workbench.extensions.Overlays;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.PictureCanvas;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/**
 * The view of another participant's picture. While it is closed or hidden, the publisher sends
 * nothing for it.
 */
public final class RemotePart {
  private static final int POLL_MILLIS = 25;
  private static final int HIDDEN_POLL_MILLIS = 200;

  private final RemotePublication publication;
  private final CurrentRoom room;
  private final SharedSound sound;
  private final FilmDelay<Optional<Preview>> delay = new FilmDelay<>();
  private final ScrolledComposite scroller;
  private final PictureCanvas picture;
  private final CLabel status;
  private final Button actualSize;
  private final Button pin;
  private RemoteTrack.@Nullable Video track;
  private long shownVersion = -1;
  private boolean hasPicture;

  @Inject
  public RemotePart(
      Composite frame, MPart part, CurrentRoom room, Observers observers, Overlays overlays) {
    this.room = room;
    publication =
        (RemotePublication)
            Objects.requireNonNull(part.getTransientData().get(RemotePublication.class.getName()));
    sound = new SharedSound(publication.participant(), RemotePart::millis);
    frame.addListener(SWT.Dispose, event -> sound.close());
    Composite parent = Widgets.page(frame);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(8, 6).applyTo(parent);
    scroller = new ScrolledComposite(parent, SWT.H_SCROLL | SWT.V_SCROLL);
    GridDataFactory.fillDefaults().span(3, 1).grab(true, true).applyTo(scroller);
    picture = new PictureCanvas(scroller, 0);
    Widgets.setAccessibleName(
        picture.canvas, Texts.get("remote.name", publication.participant().name()));
    scroller.setContent(picture.canvas);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    var layers = overlays.attach(parent, picture, () -> Optional.of(publication));
    status = Widgets.line(parent, "", "quiet");
    pin = toggle(parent, "remote.pin");
    actualSize = toggle(parent, "remote.actual");
    observers.add(parent, layers::update);
    publication.subscribe();
    parent.addListener(
        SWT.Dispose,
        event -> Optional.ofNullable(track).ifPresent(closing -> closing.setVisible(false)));
    poll();
  }

  @Focus
  void focus() {
    actualSize.setFocus();
  }

  private void poll() {
    if (scroller.isDisposed()) {
      return;
    }
    RemoteTrack.Video now = (RemoteTrack.Video) publication.track().orElse(null);
    shownVersion = now == track ? shownVersion : -1;
    track = now;
    boolean onScreen = picture.isOnScreen();
    if (now != null) {
      now.setVisible(onScreen);
      now.setPriority(pin.getSelection() ? Priority.HIGH : null);
    }
    if (now == null || !publication.isEnabled() || now.isSwitchedOff()) {
      shownVersion = -1;
      delay.clear();
      picture.show(null);
      showStatus(
          now == null
              ? "remote.connecting"
              : publication.isEnabled() ? "remote.off" : "remote.paused");
    } else if (onScreen && now.version() != shownVersion) {
      shownVersion = now.version();
      Optional<Preview> next =
          now.picture()
              .map(it -> new Preview(it, it.width(), it.height(), now.cursor().orElse(null)));
      delay.add(next, sound.isPlaying() && !hasControl(), millis());
      hasPicture = next.isPresent();
    }
    delay.take(millis()).ifPresent(due -> picture.show(due.orElse(null)));
    if (now != null && shownVersion >= 0) {
      showStatus(
          now.isInterrupted()
              ? "remote.interrupted"
              : !hasPicture
                  ? "remote.connecting"
                  : now.isTunnelled()
                      ? "remote.tunnelled"
                      : now.isExact() ? "remote.exact" : "remote.compressed");
    }
    scroller.setMinSize(actualSize.getSelection() ? picture.actualSize() : new Point(0, 0));
    scroller.getDisplay().timerExec(onScreen ? POLL_MILLIS : HIDDEN_POLL_MILLIS, this::poll);
  }

  /** A guest who has control sees everything at once. */
  private boolean hasControl() {
    String holder = publication.participant().attributes().getOrDefault("control.holder", "");
    return room.handle()
        .filter(joined -> holder.startsWith(joined.model().localParticipant().id() + " "))
        .isPresent();
  }

  private static long millis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  private void showStatus(String key) {
    Widgets.setText(status, Texts.get(key));
  }

  private static Button toggle(Composite parent, String key) {
    var button = new Button(parent, SWT.TOGGLE);
    button.setText(Texts.get(key));
    button.setToolTipText(Texts.get(key + ".hint"));
    return button;
  }
}
