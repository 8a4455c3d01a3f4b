package org.casement.room.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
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
import org.casement.room.model.MissingProvider;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Settings;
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
  private volatile Supplier<String> picks = () -> "";

  @Reference
  void setSettings(Settings settings) {
    setPicks(() -> settings.section(RoomOptions.SETTINGS).getOrDefault(ProviderChoice.SETTING, ""));
  }

  void setPicks(Supplier<String> setting) {
    picks = setting;
  }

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
    Map<GuardedProvider, List<SourceInfo>> listed = new LinkedHashMap<>();
    Set<GuardedProvider> tried = new HashSet<>();
    Map<String, GuardedProvider> servers = new HashMap<>();
    RoomException failure = null;
    for (String scheme : schemes()) {
      for (GuardedProvider guarded : candidatesFor(scheme)) {
        try {
          if (tried.add(guarded)) {
            listed.put(guarded, guarded.sources());
          }
        } catch (RoomException e) {
          failure = failure == null ? e : failure;
        }
        if (listed.containsKey(guarded)) {
          servers.put(scheme, guarded);
          break;
        }
      }
    }
    List<SourceInfo> sources = new ArrayList<>();
    listed.forEach(
        (guarded, found) ->
            found.stream()
                .filter(source -> servers.getOrDefault(source.scheme(), guarded) == guarded)
                .forEach(sources::add));
    if (sources.isEmpty() && failure != null) {
      throw failure;
    }
    return sources;
  }

  /** Groups the schemes that several working providers serve, by those providers. */
  public List<ProviderChoice> choices() {
    Map<GuardedProvider, Boolean> works = new HashMap<>();
    Map<List<ProviderChoice.Provider>, List<String>> groups = new LinkedHashMap<>();
    for (String scheme : schemes()) {
      List<GuardedProvider> candidates = candidatesFor(scheme);
      List<ProviderChoice.Provider> working =
          candidates.stream()
              .filter(
                  guarded ->
                      candidates.size() > 1 && works.computeIfAbsent(guarded, Sources::works))
              .map(GuardedProvider::identity)
              .distinct()
              .toList();
      if (working.size() > 1) {
        groups.computeIfAbsent(working, any -> new ArrayList<>()).add(scheme);
      }
    }
    return groups.entrySet().stream()
        .map(group -> new ProviderChoice(group.getValue(), group.getKey()))
        .toList();
  }

  /**
   * Returns the id by which the provider that is picked now opens a source that another has opened.
   * Providers number and identify sources in their own ways, so it is empty if there is any doubt.
   */
  public Optional<String> counterpartOf(SourceInfo source) throws RoomException {
    List<SourceInfo> listed =
        list().stream().filter(each -> each.scheme().equals(source.scheme())).toList();
    boolean isTheOnlyOne =
        listed.size() == 1
            && listed.get(0).id().equals(source.id())
            && listed.get(0).title().equals(source.title());
    return isTheOnlyOne
        ? Optional.of(listed.get(0).stableId())
        : SourceId.parse(source.stableId())
            .findIn(listed)
            .filter(found -> !source.identity().isEmpty())
            .map(SourceInfo::stableId);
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
  SourceInfo describe(String given) throws RoomException {
    String sourceId = resolve(given);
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
  public Capture open(String given, CaptureListener listener) throws RoomException {
    String sourceId = resolve(given);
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

  /** Describes the whole program of a listed window. It has the window's number and identity. */
  public static SourceInfo programOf(SourceInfo window) {
    return new SourceInfo(
        "program" + window.id().substring(window.scheme().length()),
        window.title(),
        window.width(),
        window.height(),
        window.exact(),
        window.identity());
  }

  /** Replaces an id that has a part of a title with that of the window. */
  private String resolve(String sourceId) throws RoomException {
    Optional<TitleSearch> search = TitleSearch.parse(sourceId);
    if (search.isEmpty()) {
      return sourceId;
    }
    GuardedProvider guarded = providerOf(sourceId);
    guarded.requireWorking();
    List<SourceInfo> listed = guarded.sources();
    // A desktop that asks the user lists only a placeholder, and its provider explains that.
    boolean asksUser =
        !guarded.opensSilently()
            && listed.stream().filter(source -> source.scheme().equals("window")).count() <= 1;
    return asksUser ? sourceId : search.get().findIn(listed);
  }

  /** The first candidate for the id's scheme that works on this computer. */
  private GuardedProvider providerOf(String sourceId) throws RoomException {
    List<GuardedProvider> candidates = candidatesFor(SourceInfo.schemeOf(sourceId));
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
    throw failure != null ? failure : MissingProvider.noSource(sourceId);
  }

  /** The providers of a scheme: the one that the user has picked, and then the best-ranked. */
  private List<GuardedProvider> candidatesFor(String scheme) {
    String picked = ProviderChoice.parse(picks.get()).get(scheme);
    return bestFirst().stream()
        .filter(guarded -> guarded.schemes().contains(scheme))
        .sorted(Comparator.comparing(guarded -> !guarded.identity().id().equals(picked)))
        .toList();
  }

  private List<String> schemes() {
    return bestFirst().stream()
        .flatMap(guarded -> guarded.schemes().stream().sorted())
        .distinct()
        .toList();
  }

  private static boolean works(GuardedProvider guarded) {
    try {
      guarded.sources();
      return true;
    } catch (RoomException e) {
      return false;
    }
  }

  private List<GuardedProvider> bestFirst() {
    return providers.stream().sorted(Comparator.comparingInt(guarded -> -guarded.ranking)).toList();
  }
}
