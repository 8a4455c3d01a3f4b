package org.casement.room;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.capture.Capture;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.casement.capture.SourcePrompt;
import org.casement.picture.Shrinker;
import org.jspecify.annotations.Nullable;

/** One capture provider, asked in such a way that one that hangs costs one wait and one thread. */
final class Offer {
  /** What a provider says of itself once. */
  private record Profile(Set<String> schemes, List<SourcePrompt> prompts) {}

  final CaptureProvider provider;
  final int ranking;
  private final Set<Lease> leases = ConcurrentHashMap.newKeySet();
  private final Workers.Call<Profile> profile;
  private Workers.@Nullable Call<List<SourceInfo>> listing;
  private volatile boolean withdrawn;

  Offer(CaptureProvider provider, int ranking) {
    this.provider = provider;
    this.ranking = ranking;
    profile =
        call(() -> new Profile(Set.copyOf(provider.schemes()), List.copyOf(provider.prompts())));
  }

  Set<String> schemes() {
    return profile().schemes;
  }

  List<SourcePrompt> prompts() {
    return profile().prompts;
  }

  List<SourceInfo> sources() throws RoomException {
    Workers.Call<List<SourceInfo>> pending;
    synchronized (this) {
      if (listing == null || listing.result().isDone()) {
        listing = call(() -> List.copyOf(provider.sources()));
      }
      pending = listing;
    }
    return pending.awaitBriefly();
  }

  /** Empty if the provider has none, or would disturb the user to take one. */
  Optional<Frame> thumbnail(String sourceId, int maxWidth, int maxHeight) throws RoomException {
    Callable<Optional<Frame>> take =
        () -> {
          if (!provider.opensSilently()) {
            return Optional.empty();
          }
          try (Capture capture = provider.open(sourceId, () -> {})) {
            return capture.grab().map(frame -> Shrinker.fit(frame, maxWidth, maxHeight));
          }
        };
    return call(take).awaitBriefly();
  }

  Capture open(String sourceId, CaptureListener listener) throws RoomException {
    Lease lease =
        call(() -> new Lease(provider.open(sourceId, listener), listener, leases::remove))
            .await(Lease::close);
    leases.add(lease);
    if (withdrawn) {
      lease.close();
    }
    return lease;
  }

  /** Returns once its captures are closed, so that the provider can still do that itself. */
  void withdraw() {
    withdrawn = true;
    List.copyOf(leases).stream().map(Lease::revoke).toList().forEach(CompletableFuture::join);
  }

  private Profile profile() {
    try {
      return profile.awaitBriefly();
    } catch (RoomException e) {
      return new Profile(Set.of(), List.of());
    }
  }

  private static <T> Workers.Call<T> call(Callable<T> work) {
    return Workers.start(Problem.SOURCE_UNAVAILABLE, "The capture provider", work);
  }
}
