package org.casement.masks;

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
import org.casement.room.api.LocalPublication;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** What the user has chosen to hide. It holds for every room, until the process ends. */
@Component(
    service = {Masks.class, Mask.class},
    configurationPid = "org.casement.masks")
public final class Masks implements Mask {
  /** A rectangle of one source's picture, or with no source of the screen. */
  record Area(String source, Rect rect) {
    @Override
    public String toString() {
      return "%s%s,%s,%s,%s"
          .formatted(
              source.isEmpty() ? "region:" : "", rect.x(), rect.y(), rect.width(), rect.height());
    }
  }

  final Set<Area> areas = new CopyOnWriteArraySet<>();
  final Set<Long> windows = new CopyOnWriteArraySet<>();
  final Set<Runnable> observers = new CopyOnWriteArraySet<>();

  /** Of the frames of each source that is open. */
  final Map<String, Rect> sizes = new ConcurrentHashMap<>();

  private final List<Secrets> secrets = new CopyOnWriteArrayList<>();
  private volatile boolean hidesInvitation = true;

  @Activate
  @Modified
  void configure(Map<String, Object> settings) {
    setHidesInvitation(!"false".equals(String.valueOf(settings.get("invitation"))));
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSecrets(Secrets more) {
    secrets.add(more);
    changed();
  }

  void removeSecrets(Secrets gone) {
    secrets.remove(gone);
  }

  @Override
  public Cover open(SourceInfo source, Optional<Place> place, Runnable changed)
      throws CaptureException {
    return new SourceCover(this, source.id(), place.isPresent(), changed);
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

  /** One on a part of the screen stays there, whichever source shows it later. */
  static Area areaOf(LocalPublication picture, Rect rect) {
    return picture
        .place()
        .filter(Place::isScreen)
        .map(place -> new Area("", rect.shifted(place.area().x(), place.area().y())))
        .orElse(new Area(picture.source(), rect));
  }

  <T> void set(Set<T> kind, T mask, boolean hidden) {
    if (hidden ? kind.add(mask) : kind.remove(mask)) {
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
