package org.casement.room.source;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.casement.room.loop.ProviderCalls;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** Wraps a capture provider, so that one that hangs costs a single timeout and a single thread. */
final class GuardedProvider {
  /** Reads something from a source that is open for a moment. */
  interface Inspection<T> {
    Optional<T> inspect(Capture capture) throws CaptureException;
  }

  /** What a provider is asked only once. */
  private record Capabilities(Set<String> schemes, List<SourcePrompt> prompts) {}

  final CaptureProvider provider;
  final int ranking;
  private final Set<RevocableCapture> captures = ConcurrentHashMap.newKeySet();
  private final ProviderCalls.Call<Capabilities> capabilities;
  private ProviderCalls.@Nullable Call<List<SourceInfo>> listing;
  private volatile boolean withdrawn;

  GuardedProvider(CaptureProvider provider, int ranking) {
    this.provider = provider;
    this.ranking = ranking;
    capabilities =
        call(
            () ->
                new Capabilities(Set.copyOf(provider.schemes()), List.copyOf(provider.prompts())));
  }

  ProviderChoice.Provider identity() {
    Bundle bundle = FrameworkUtil.getBundle(provider.getClass());
    String id = bundle == null ? provider.getClass().getName() : bundle.getSymbolicName();
    String name = bundle == null ? null : bundle.getHeaders().get(Constants.BUNDLE_NAME);
    return new ProviderChoice.Provider(id, name == null ? id : name);
  }

  Set<String> schemes() {
    return capabilities().schemes;
  }

  List<SourcePrompt> prompts() {
    return capabilities().prompts;
  }

  List<SourceInfo> sources() throws RoomException {
    return listing().awaitBriefly();
  }

  /**
   * Throws if the provider cannot work here. This waits as long as opening does, or a slow start
   * would hand the source to a lesser provider, whose pictures may not be masked.
   */
  void requireWorking() throws RoomException {
    listing().await();
  }

  boolean opensSilently() throws RoomException {
    return call(provider::opensSilently).awaitBriefly();
  }

  /** Opens a source briefly. Empty if opening it would disturb the user. */
  <T> Optional<T> peek(SourceId id, Inspection<T> inspection) throws RoomException {
    Callable<Optional<T>> work =
        () -> {
          if (!provider.opensSilently()) {
            return Optional.empty();
          }
          try (Capture capture = checked(id, provider.open(id.plain(), () -> {}))) {
            return inspection.inspect(capture);
          }
        };
    return call(work).awaitBriefly();
  }

  Capture open(SourceId id, CaptureListener listener) throws RoomException {
    RevocableCapture capture =
        call(() ->
                new RevocableCapture(
                    checked(id, provider.open(currentId(id), listener)),
                    listener,
                    captures::remove))
            .await(RevocableCapture::close);
    captures.add(capture);
    if (withdrawn) {
      capture.close();
    }
    return capture;
  }

  /**
   * The provider is going away. Returns once its captures are closed, because they can only be
   * closed while its bundle is there.
   */
  void withdraw() {
    withdrawn = true;
    List.copyOf(captures).stream()
        .map(RevocableCapture::revoke)
        .toList()
        .forEach(CompletableFuture::join);
  }

  private synchronized ProviderCalls.Call<List<SourceInfo>> listing() {
    if (listing == null || listing.result().isDone()) {
      listing = call(() -> List.copyOf(provider.sources()));
    }
    return listing;
  }

  /** Checks a stable id against the source that was opened, because the list may be out of date. */
  private static Capture checked(SourceId id, Capture capture) throws CaptureException {
    if (id.isStable() && !id.allows(capture.info())) {
      capture.close();
      throw gone(id);
    }
    return capture;
  }

  /** The id that the provider has for the source now. Numbers shift as devices come and go. */
  private String currentId(SourceId id) throws CaptureException {
    if (!id.isStable()) {
      return id.plain();
    }
    List<SourceInfo> listed = provider.sources();
    Optional<SourceInfo> found = id.findIn(listed);
    // Another camera may have taken over the number. It must not be switched on, even briefly.
    if (found.isEmpty() && listed.stream().anyMatch(other -> other.id().equals(id.plain()))) {
      throw gone(id);
    }
    return found.map(SourceInfo::id).orElse(id.plain());
  }

  private static CaptureException gone(SourceId id) {
    return new CaptureException(
        "What was chosen as %s is not there now, and nothing is shown in its place; bring it back, or choose again."
            .formatted(id.plain()));
  }

  private Capabilities capabilities() {
    try {
      return capabilities.awaitBriefly();
    } catch (RoomException e) {
      return new Capabilities(Set.of(), List.of());
    }
  }

  private static <T> ProviderCalls.Call<T> call(Callable<T> work) {
    return ProviderCalls.start(Problem.SOURCE_UNAVAILABLE, "The capture provider", work);
  }
}
