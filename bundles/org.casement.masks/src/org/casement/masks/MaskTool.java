package org.casement.masks;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.capture.CaptureException;
import org.casement.capture.Rect;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.RefusedException;
import org.casement.room.api.TrackKind;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.casement.xcb.Windows;
import org.casement.xcb.XConnection;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The commands {@code mask} and {@code unmask}. */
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
    return new Commands(desk);
  }

  private final class Commands implements Session {
    private final Desk desk;
    private final Runnable observer = this::show;

    Commands(Desk desk) {
      this.desk = desk;
      masks.observers.add(observer);
      show();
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
        masks.set(masks.areas, areaOf(rect), hide);
      } else if (window.matches()) {
        long id = Long.decode(window.group(1));
        if (hide) {
          requireWindow(id);
        }
        masks.set(masks.windows, id, hide);
      } else if (what.equals("invitation")) {
        masks.setHidesInvitation(hide);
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

    /** A mask that silently does nothing is worse than none. */
    @Override
    public void localTrackPublished(LocalPublication publication) {
      boolean unmaskable =
          publication.place().isEmpty() && publication.source().matches("(screen|region)(:.*)?");
      if (unmaskable && masks.hidesInvitation()) {
        desk.warn(
            "Windows can be masked only with X11 capture, so guests see the invitation while it is on the shared screen.");
      }
    }

    @Override
    public void close() {
      masks.observers.remove(observer);
    }

    private void show() {
      int count = masks.areas.size() + masks.windows.size();
      desk.sign(count == 0 ? "" : count + " masked");
      desk.offer(count == 0 ? List.of() : List.of(Action.of("Remove All Masks", "unmask all")));
    }

    private Masks.Area areaOf(Matcher rect) throws RefusedException {
      IntUnaryOperator number = group -> Integer.parseInt(rect.group(group));
      var area =
          new Rect(
              number.applyAsInt(2),
              number.applyAsInt(3),
              number.applyAsInt(4),
              number.applyAsInt(5));
      List<LocalPublication> pictures =
          desk.room().localParticipant().publications().stream()
              .filter(each -> each.kind() == TrackKind.VIDEO)
              .toList();
      if (rect.group(1) == null) {
        return Masks.areaOf(
            pictures.stream()
                .findFirst()
                .orElseThrow(
                    () ->
                        new RefusedException(
                            "unknownTrack",
                            "You share no picture; write region:X,Y,W,H to hide a part of the screen.")),
            area);
      }
      requireX11().close();
      return new Masks.Area("", area);
    }

    private void requireWindow(long id) throws RefusedException {
      try (XConnection x = requireX11()) {
        if (id > Integer.MAX_VALUE || new Windows(x).lineage((int) id).isEmpty()) {
          throw new RefusedException(
              "sourceUnavailable",
              "There is no window:" + id + "; \"casement sources\" lists those there are.");
        }
      }
    }

    private XConnection requireX11() throws RefusedException {
      var refusal =
          new RefusedException(
              "actionFailed",
              "Windows and parts of the screen can be masked only with X11 capture; write X,Y,W,H for a part of the picture.");
      if (desk.room().localParticipant().publications().stream()
          .anyMatch(
              each ->
                  each.place().isEmpty()
                      && each.source().matches("(screen|region|window)(:.*)?"))) {
        throw refusal;
      }
      try {
        return XConnection.open();
      } catch (CaptureException | LinkageError e) {
        throw refusal;
      }
    }
  }
}
