package org.casement.room.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Frame;
import org.casement.capture.Mask;
import org.casement.capture.Sound;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.casement.picture.Shrinker;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Lists and opens the sources of all installed capture providers. Its methods block, so keep them
 * off the UI thread.
 */
@Component(service = Sources.class)
public final class Sources {
  private final List<Sound> audioDevices = new CopyOnWriteArrayList<>();
  private final List<GuardedProvider> providers = new CopyOnWriteArrayList<>();
  private final List<Mask> masks = new CopyOnWriteArrayList<>();
  private final Set<MaskedCapture> masked = ConcurrentHashMap.newKeySet();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addProvider(CaptureProvider provider, Map<String, Object> properties) {
    int ranking = properties.get("service.ranking") instanceof Integer given ? given : 0;
    providers.add(new GuardedProvider(provider, ranking));
  }

  public void removeProvider(CaptureProvider provider) {
    for (GuardedProvider guarded : List.copyOf(providers)) {
      if (guarded.provider == provider) {
        providers.remove(guarded);
        guarded.withdraw();
      }
    }
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSound(Sound devices) {
    audioDevices.add(0, devices);
  }

  void removeSound(Sound devices) {
    audioDevices.remove(devices);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addMask(Mask mask) {
    masks.add(mask);
    masked.forEach(MaskedCapture::masksChanged);
  }

  void removeMask(Mask mask) {
    masks.remove(mask);
    masked.forEach(MaskedCapture::masksChanged);
  }

  /** The audio devices that were installed last. */
  public Optional<Sound> audioDevices() {
    return audioDevices.stream().findFirst();
  }

  /** What can be shared now. Throws only if there is nothing and a provider has said why. */
  public List<SourceInfo> list() throws RoomException {
    List<SourceInfo> sources = new ArrayList<>();
    Set<String> served = new HashSet<>();
    RoomException failure = null;
    for (GuardedProvider guarded : bestFirst()) {
      try {
        if (!served.containsAll(guarded.schemes())) {
          guarded.sources().stream()
              .filter(source -> !served.contains(source.scheme()))
              .forEach(sources::add);
          served.addAll(guarded.schemes());
        }
      } catch (RoomException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (sources.isEmpty() && failure != null) {
      throw failure;
    }
    return sources;
  }

  /** The kinds of source that the user names, rather than picks from the list. */
  public List<SourcePrompt> prompts() {
    return bestFirst().stream().flatMap(guarded -> guarded.prompts().stream()).distinct().toList();
  }

  /** A small picture of a source, if one can be had without disturbing the user. */
  public Optional<Frame> thumbnail(String sourceId, int maxWidth, int maxHeight) {
    try {
      return sample(sourceId, maxWidth, maxHeight);
    } catch (RoomException e) {
      return Optional.empty();
    }
  }

  /** Like {@link #thumbnail}, but says why a source cannot be read. */
  public Optional<Frame> sample(String sourceId, int maxWidth, int maxHeight) throws RoomException {
    return providerOf(sourceId)
        .peek(
            SourceId.parse(sourceId),
            capture -> capture.grab().map(frame -> Shrinker.fit(frame, maxWidth, maxHeight)));
  }

  /** See {@link org.casement.capture.SourceFinder#describe}. */
  SourceInfo describe(String sourceId) throws RoomException {
    GuardedProvider guarded = providerOf(sourceId);
    var id = SourceId.parse(sourceId);
    Optional<SourceInfo> listed = id.findIn(guarded.sources());
    return listed.isPresent()
        ? listed.get()
        : guarded
            .peek(id, capture -> Optional.of(capture.info()))
            .orElse(new SourceInfo(sourceId, sourceId, 0, 0, false));
  }

  /** Opens a source, with the installed masks applied to it. */
  public Capture open(String sourceId, CaptureListener listener) throws RoomException {
    var capture =
        new MaskedCapture(
            providerOf(sourceId).open(SourceId.parse(sourceId), listener),
            masks,
            listener,
            masked::remove);
    masked.add(capture);
    try {
      // Let the masks refuse the source here, before it replaces the one that is being shown.
      capture.updateMasks();
      return capture;
    } catch (CaptureException | RuntimeException e) {
      capture.close();
      throw e instanceof CaptureException
          ? new RoomException(Problem.SOURCE_UNAVAILABLE, e)
          : RoomException.of(e);
    }
  }

  /** The best-ranked provider that serves the id's scheme and works on this computer. */
  private GuardedProvider providerOf(String sourceId) throws RoomException {
    String scheme = SourceInfo.schemeOf(sourceId);
    List<GuardedProvider> candidates =
        bestFirst().stream().filter(guarded -> guarded.schemes().contains(scheme)).toList();
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    RoomException failure = null;
    for (GuardedProvider guarded : candidates) {
      try {
        guarded.requireWorking();
        return guarded;
      } catch (RoomException e) {
        failure = failure == null ? e : failure;
      }
    }
    throw failure != null ? failure : unknown(sourceId);
  }

  private static RoomException unknown(String sourceId) {
    String remedy =
        switch (SourceInfo.schemeOf(sourceId)) {
          case "slides" -> "install the slides plug-in first";
          case "second-screen" ->
              "this installation cannot make one, so plug in a monitor or a dummy plug and share that";
          case "view" -> "views are shared from the workbench";
          default -> "\"casement sources\" lists those there are";
        };
    return new RoomException(
        Problem.SOURCE_UNAVAILABLE, "There is no source \"" + sourceId + "\"; " + remedy + ".");
  }

  private List<GuardedProvider> bestFirst() {
    return providers.stream().sorted(Comparator.comparingInt(guarded -> -guarded.ranking)).toList();
  }
}
