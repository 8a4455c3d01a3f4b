package org.casement.workbench.parts;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.TrackKind;
import org.casement.workbench.capture.ShareView;
import org.casement.workbench.layout.Layouts;
import org.casement.workbench.layout.PartMenuItem;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.text.Ellipsis;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.workbench.modeling.EPartService;

/** Gives each remote video track a part, for as long as it is published. */
public final class RemoteViews {
  private static final String PART =
      "bundleclass://org.casement.workbench/org.casement.workbench.parts.RemotePart";

  private final MWindow window;
  private final Layouts layouts;
  private final CurrentRoom room;
  private final Map<RemotePublication, MPart> parts = new LinkedHashMap<>();
  private final Set<RemotePublication> opened = new HashSet<>();

  public RemoteViews(MWindow window, Layouts layouts, CurrentRoom room) {
    this.window = window;
    this.layouts = layouts;
    this.room = room;
  }

  /**
   * Adds and removes parts. A part opens by itself only once, when its track is first subscribed
   * to.
   */
  public void update() {
    List<RemotePublication> published =
        room.handle().stream()
            .flatMap(handle -> handle.model().participants().stream())
            .flatMap(participant -> participant.publications().stream())
            .filter(each -> each.kind() == TrackKind.VIDEO)
            .toList();
    List.copyOf(parts.keySet()).stream()
        .filter(each -> !published.contains(each))
        .forEach(this::remove);
    for (RemotePublication publication : published) {
      MPart part = parts.computeIfAbsent(publication, this::newPart);
      String title =
          Texts.get(
              "remote.title", publication.participant().name(), Phrases.title(publication.name()));
      part.setLabel(Ellipsis.title(title));
      part.setTooltip(title);
      if (publication.track().isPresent() && opened.add(publication)) {
        service().showPart(part, EPartService.PartState.VISIBLE);
      }
    }
  }

  /**
   * Removes these parts, runs a change to the whole layout, and adds them again. The layout does
   * not keep track of them.
   */
  public void removeDuring(Runnable change) {
    List.copyOf(parts.keySet()).forEach(this::remove);
    change.run();
    update();
  }

  private MPart newPart(RemotePublication publication) {
    MPart part = MBasicFactory.INSTANCE.createPart();
    part.setElementId(Layouts.TRANSIENT_PREFIX + publication.id());
    part.setContributionURI(PART);
    part.setIconURI("platform:/plugin/org.casement.workbench/icons/sources.svg");
    part.setCloseable(true);
    part.setToBeRendered(false);
    part.getTransientData().put(RemotePublication.class.getName(), publication);
    ShareView.addButtonTo(part);
    layouts.place(part);
    return part;
  }

  private void remove(RemotePublication publication) {
    opened.remove(publication);
    service().hidePart(parts.remove(publication), true);
  }

  private EPartService service() {
    return window.getContext().get(EPartService.class);
  }

  /** Lists the remote pictures in the Window menu. */
  public static final class Menu {
    @AboutToShow
    void fill(List<MMenuElement> items, RemoteViews views) {
      views.parts.values().forEach(part -> items.add(PartMenuItem.of(part)));
    }
  }
}
