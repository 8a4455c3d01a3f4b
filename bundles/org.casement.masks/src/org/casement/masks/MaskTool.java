package org.casement.masks;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.Rect;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.RefusedException;
import org.casement.room.api.TrackKind;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Adds the commands {@code mask} and {@code unmask} to each room, and shows how many masks are set.
 */
@Component
public final class MaskTool implements Tool {
  private static final String FORMS = "X,Y,W,H|region:X,Y,W,H|window:ID|invitation";
  private static final Pattern RECT =
      Pattern.compile("(region:)?(\\d{1,5}),(\\d{1,5}),([1-9]\\d{0,4}),([1-9]\\d{0,4})");
  private static final Pattern WINDOW =
      Pattern.compile("window:(0x\\p{XDigit}{1,8}|[1-9]\\d{0,9})");

  private final Masks masks;

  @Activate
  public MaskTool(@Reference Masks masks) {
    this.masks = masks;
  }

  @Override
  public Session open(Desk desk) {
    return new MaskSession(desk);
  }

  private final class MaskSession implements Session {
    private final Desk desk;
    private final MaskRequests requests = new MaskRequests(masks);
    private final Runnable observer = this::updateStatus;
    private final Set<String> warnedOf = new HashSet<>();

    MaskSession(Desk desk) {
      this.desk = desk;
      masks.observers.add(observer);
      updateStatus();
    }

    @Override
    public Map<String, String> commands() {
      return Map.of("mask", "mask " + FORMS, "unmask", "unmask all|WHAT");
    }

    @Override
    public void perform(String command, String argument) throws RefusedException {
      boolean hide = command.equals("mask");
      String what = argument.replaceAll("\\s", "");
      Matcher rect = RECT.matcher(what);
      Matcher window = WINDOW.matcher(what);
      if (rect.matches()) {
        setRectangle(rect, hide);
      } else if (window.matches()) {
        long id = Long.decode(window.group(1));
        if (hide) {
          requests.hideWindow(id);
        } else {
          masks.setHidden(id, false);
        }
      } else if (what.equals("invitation") && hide) {
        requests.hideInvitation();
      } else if (what.equals("invitation")) {
        masks.setHidesInvitation(false);
      } else if (what.equals("all") && !hide) {
        masks.clear();
      } else {
        throw new RefusedException(
            "usage", "Write " + command + " " + FORMS + (hide ? "." : "|all."));
      }
      desk.announce(
          hide ? "masked" : "unmasked",
          Map.of("mask", what),
          (hide ? "Hidden: " : "No longer hidden: ") + what + ".");
    }

    /**
     * Warns if the invitation cannot be masked in this source, because a mask that silently does
     * nothing is worse than none.
     */
    @Override
    public void localTrackPublished(LocalPublication publication) {
      boolean unmaskable =
          masks.locatable(publication.place()).isEmpty()
              && publication.source().matches("(screen|region)(:.*)?");
      if (unmaskable
          && masks.hidesInvitation()
          && warnedOf.add(publication.id() + publication.source())) {
        desk.warn(
            "Casement cannot tell where windows lie in this picture, so guests see the invitation while it is on the shared screen.");
      }
    }

    @Override
    public void localTrackChanged(LocalPublication publication) {
      localTrackPublished(publication);
    }

    @Override
    public void close() {
      masks.observers.remove(observer);
    }

    private void updateStatus() {
      int count = masks.areas.size() + masks.windows.size();
      desk.sign(count == 0 ? "" : count + " masked");
      desk.offer(count == 0 ? List.of() : List.of(Action.of("Remove All Masks", "unmask all")));
    }

    private void setRectangle(Matcher parts, boolean hide) throws RefusedException {
      IntUnaryOperator number = group -> Integer.parseInt(parts.group(group));
      var rect =
          new Rect(
              number.applyAsInt(2),
              number.applyAsInt(3),
              number.applyAsInt(4),
              number.applyAsInt(5));
      boolean inPicture = parts.group(1) == null;
      if (inPicture && hide) {
        requests.hide(mainPicture(), rect);
      } else if (inPicture) {
        requests.unhide(mainPicture(), rect);
      } else if (!hide) {
        masks.remove(new Area("", rect));
      } else if (!requests.hideOnScreen(rect) && !masks.pictures().isEmpty()) {
        desk.warn(
            "That part of the screen is not in what you share now, and is hidden once it is; for a part of the picture, write X,Y,W,H.");
      }
    }

    /**
     * Returns the picture that a rectangle refers to. One that the whole room sees is preferred to
     * one for a single guest.
     */
    private LocalPublication mainPicture() throws RefusedException {
      return desk.room().localParticipant().publications().stream()
          .filter(each -> each.kind() == TrackKind.VIDEO)
          .min(Comparator.comparing(each -> !each.audience().isEmpty()))
          .orElseThrow(
              () ->
                  new RefusedException(
                      "unknownTrack",
                      "You share no picture; write region:X,Y,W,H to hide a part of the screen."));
    }
  }
}
