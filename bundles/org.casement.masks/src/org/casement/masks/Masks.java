package org.casement.masks;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import org.casement.capture.CaptureException;
import org.casement.capture.Mask;
import org.casement.capture.Place;
import org.casement.capture.Rect;
import org.casement.capture.Secrets;
import org.casement.capture.SourceInfo;
import org.casement.platform.PlatformService;
import org.casement.platform.WindowSystem;
import org.casement.room.api.LocalPublication;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Holds what the user has chosen to hide, and applies it to each source as a {@link Mask}. The
 * choices apply to every room, until the process ends. Thread-safe.
 */
@Component(
    service = {Masks.class, Mask.class},
    configurationPid = "org.casement.masks")
public final class Masks implements Mask {
  final Map<Area, Set<Anchor>> areas = new ConcurrentHashMap<>();
  final Set<Long> windows = new CopyOnWriteArraySet<>();
  final Set<Runnable> observers = new CopyOnWriteArraySet<>();

  /** The covers of the open sources, newest first. */
  final List<SourceCover> covers = new CopyOnWriteArrayList<>();

  private final List<Secrets> secrets = new CopyOnWriteArrayList<>();
  private volatile boolean hidesInvitation = true;

  @Reference(policy = ReferencePolicy.DYNAMIC)
  private volatile List<WindowSystem> windowSystems = List.of();

  @Activate
  @Modified
  void configure(Map<String, Object> settings) {
    setHidesInvitation(!"false".equals(String.valueOf(settings.get("invitation"))));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSecrets(Secrets added) {
    secrets.add(added);
    changed();
  }

  void removeSecrets(Secrets removed) {
    secrets.remove(removed);
  }

  @Override
  public Cover open(SourceInfo source, Optional<Place> place, Runnable changed)
      throws CaptureException {
    var picture =
        new Picture(source, locatable(place), new Rect(0, 0, source.width(), source.height()));
    requireHidable(picture);
    if (isSecret(picture)) {
      throw new CaptureException(
          "\"%s\" shows something that is hidden from guests; to share it, turn that off under Preferences > Privacy Masks."
              .formatted(source.title()));
    }
    return new SourceCover(this, picture, changed);
  }

  Optional<WindowSystem> windowSystem() {
    return PlatformService.select(windowSystems);
  }

  /** A picture's place is of use only if a service also tells where the windows are. */
  Optional<Place> locatable(Optional<Place> place) {
    return place.filter(any -> windowSystem().isPresent());
  }

  /** Throws if a mask cannot be located in this picture, which must then not be shared. */
  void requireHidable(Picture picture) throws CaptureException {
    if (!areas.values().stream().allMatch(picture::canHide)
        || (!windows.isEmpty() && !picture.canHideWindows())) {
      throw new CaptureException(
          "Casement cannot tell where your masks lie in \"%s\", so it is not shared; remove them first, with Remove All Masks or \"unmask all\"."
              .formatted(picture.source().title()));
    }
  }

  /**
   * Returns whether the whole picture must be hidden, because it is a source that shows a secret.
   */
  boolean isSecret(Picture picture) {
    return hidesInvitation
        && secrets.stream().anyMatch(each -> each.sources().contains(picture.source().id()));
  }

  boolean hasSecretsService() {
    return !secrets.isEmpty();
  }

  List<Picture> pictures() {
    return covers.stream().map(SourceCover::picture).toList();
  }

  Optional<SourceCover> coverOf(LocalPublication track) {
    return covers.stream()
        .filter(cover -> cover.picture().source().id().equals(track.source()))
        .findFirst();
  }

  boolean hidesInvitation() {
    return hidesInvitation;
  }

  void setHidesInvitation(boolean hides) {
    hidesInvitation = hides;
    changed();
  }

  List<Place> secretPlaces() {
    return hidesInvitation
        ? secrets.stream().flatMap(each -> each.places().stream()).toList()
        : List.of();
  }

  /**
   * Adds a mask. If the area is masked already, its earlier anchors stay, so that masking twice
   * uncovers nothing.
   */
  void add(Area area, Collection<Anchor> anchors) {
    areas.computeIfAbsent(area, any -> new CopyOnWriteArraySet<>(anchors)).addAll(anchors);
    changed();
  }

  void remove(Area area) {
    areas.remove(area);
    changed();
  }

  void setHidden(long window, boolean hidden) {
    if (hidden ? windows.add(window) : windows.remove(window)) {
      changed();
    }
  }

  void clear() {
    areas.clear();
    windows.clear();
    changed();
  }

  private void changed() {
    observers.forEach(Runnable::run);
  }
}
