package org.casement.room;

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
import org.jspecify.annotations.Nullable;

/** One capture provider, asked in such a way that one that hangs costs one wait and one thread. */
final class Offer {
  interface Look<T> {
    Optional<T> at(Capture capture) throws CaptureException;
  }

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

  /** Opens a source for one look. Empty if that would disturb the user. */
  <T> Optional<T> peek(SourceId id, Look<T> look) throws RoomException {
    Callable<Optional<T>> take =
        () -> {
          if (!provider.opensSilently()) {
            return Optional.empty();
          }
          try (Capture capture = checked(id, provider.open(id.plain(), () -> {}))) {
            return look.at(capture);
          }
        };
    return call(take).awaitBriefly();
  }

  Capture open(SourceId id, CaptureListener listener) throws RoomException {
    Lease lease =
        call(() ->
                new Lease(
                    checked(id, provider.open(presentId(id), listener)), listener, leases::remove))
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

  /** The identity is checked on the open source, because a list may be out of date. */
  private static Capture checked(SourceId id, Capture capture) throws CaptureException {
    if (id.isStable() && !id.allows(capture.info())) {
      capture.close();
      throw gone(id);
    }
    return capture;
  }

  private String presentId(SourceId id) throws CaptureException {
    if (!id.isStable()) {
      return id.plain();
    }
    List<SourceInfo> listed = provider.sources();
    Optional<SourceInfo> found = id.findIn(listed);
    // Another camera that has its id must not even light up.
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
