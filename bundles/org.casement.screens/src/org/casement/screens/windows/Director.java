package org.casement.screens.windows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;

/** Decides what the picture of a shared window or program has, and tells the presenter what not. */
public final class Director {
  private static final String NOTES =
      "A window of the shared program may hold speaker notes, so guests do not see it; to show it, share that window itself.";
  private static final String PASSWORD = "Guests do not see the dialog that asks for a password.";

  private final long picked;
  private final Optional<Follower> follower;
  private final Popups popups = new Popups();
  private final CaptureListener listener;
  private List<String> omissions = List.of();

  /** {@code follows} is true for the whole program of the picked window. */
  public Director(long picked, boolean follows, CaptureListener listener) {
    this.picked = picked;
    this.listener = listener;
    follower = follows ? Optional.of(new Follower(picked)) : Optional.empty();
  }

  public static CaptureException noSuchWindow(long id) {
    return new CaptureException(
        "There is no window:%s; \"casement sources\" lists those there are.".formatted(id));
  }

  public static CaptureException ownProgram() {
    return new CaptureException(
        "Casement's own windows show the invitation, so they cannot be shared as a program.");
  }

  public static CaptureException windowClosed() {
    return new CaptureException("The shared window was closed; pick another source.");
  }

  public static CaptureException programClosed() {
    return new CaptureException(
        "The shared program has no window left to follow; pick another source.");
  }

  /** Returns the picture's layout, or empty while there is nothing to show. */
  public Optional<Scene> arrange(Program program, long now) {
    Optional<AppWindow> main =
        follower.isPresent()
            ? follower.get().choose(program, now)
            : program.find(picked).filter(AppWindow::showing);
    List<String> left = new ArrayList<>();
    if (follower.filter(it -> it.withholds(program)).isPresent()) {
      left.add(NOTES);
    }
    if (program.windows().stream()
        .filter(it -> it.showing() && PrivateWindows.isPasswordPrompt(it))
        .anyMatch(prompt -> main.filter(it -> it.id() == prompt.owner()).isPresent())) {
      left.add(PASSWORD);
    }
    if (!left.equals(omissions)) {
      omissions = List.copyOf(left);
      listener.omissionsChanged(omissions);
    }
    return main.filter(window -> !window.content().isEmpty())
        .map(window -> Scene.of(window, popups.of(window, program)));
  }

  /** Explains why {@link #arrange} returned nothing, unless the window is only out of sight. */
  public Optional<String> whyNoPicture() {
    return Optional.of("The shared program shows no window that guests may see; go back to one.")
        .filter(any -> omissions.contains(NOTES));
  }

  /** Returns how soon to arrange again although no window changes, or 0 if there is no need. */
  public long settlingMillis(long now) {
    return follower.map(it -> it.settlingMillis(now)).orElse(0L);
  }

  /** Reports that a popup was hidden, even if it is showing again by now. */
  public void wasHidden(long popup) {
    popups.forget(popup);
  }
}
