package org.casement.room;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.casement.picture.Shrinker;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** All capture providers as one. Its methods block, so keep them off the UI thread. */
@Component(service = Sources.class)
public final class Sources {
  private final Map<CaptureProvider, Integer> rankings = new ConcurrentHashMap<>();
  private final Set<Lease> leases = ConcurrentHashMap.newKeySet();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addProvider(CaptureProvider provider, Map<String, Object> properties) {
    rankings.put(provider, properties.get("service.ranking") instanceof Integer rank ? rank : 0);
  }

  void removeProvider(CaptureProvider provider) {
    rankings.remove(provider);
    leases.stream().filter(lease -> lease.provider == provider).forEach(Lease::revoke);
  }

  /** What can be shared now. Throws only if no provider works. */
  public List<SourceInfo> list() throws RoomException {
    List<SourceInfo> sources = new ArrayList<>();
    Set<String> served = new HashSet<>();
    RoomException failure = null;
    for (CaptureProvider provider : bestFirst()) {
      try {
        Set<String> schemes = call(provider::schemes).await();
        if (!served.containsAll(schemes)) {
          call(provider::sources).await().stream()
              .filter(source -> !served.contains(source.scheme()))
              .forEach(sources::add);
          served.addAll(schemes);
        }
      } catch (RoomException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (served.isEmpty() && failure != null) {
      throw failure;
    }
    return sources;
  }

  /** A small picture of a source, if one can be had without disturbing the user. */
  public Optional<Frame> thumbnail(String sourceId, int maxWidth, int maxHeight) {
    try {
      CaptureProvider provider = providerOf(sourceId);
      Callable<Optional<Frame>> take =
          () -> {
            if (!provider.opensSilently()) {
              return Optional.empty();
            }
            try (Capture capture = provider.open(sourceId, () -> {})) {
              return capture.grab().map(frame -> Shrinker.fit(frame, maxWidth, maxHeight));
            }
          };
      return call(take).await();
    } catch (RoomException e) {
      return Optional.empty();
    }
  }

  Capture open(String sourceId, CaptureListener listener) throws RoomException {
    CaptureProvider provider = providerOf(sourceId);
    Lease lease =
        call(() -> new Lease(provider, provider.open(sourceId, listener), listener))
            .await(Lease::close);
    leases.add(lease);
    if (!rankings.containsKey(provider)) {
      lease.revoke();
    }
    return lease;
  }

  private CaptureProvider providerOf(String sourceId) throws RoomException {
    List<CaptureProvider> candidates = new ArrayList<>();
    for (CaptureProvider provider : bestFirst()) {
      if (offers(provider, SourceInfo.schemeOf(sourceId))) {
        candidates.add(provider);
      }
    }
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    RoomException failure = null;
    for (CaptureProvider provider : candidates) {
      try {
        call(provider::sources).await();
        return provider;
      } catch (RoomException e) {
        failure = failure == null ? e : failure;
      }
    }
    throw failure != null
        ? failure
        : new RoomException(
            Problem.SOURCE_UNAVAILABLE,
            "There is no source \"" + sourceId + "\"; \"casement sources\" lists those there are.");
  }

  private static boolean offers(CaptureProvider provider, String scheme) {
    try {
      return call(provider::schemes).await().contains(scheme);
    } catch (RoomException e) {
      return false;
    }
  }

  private List<CaptureProvider> bestFirst() {
    return rankings.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static <T> Workers.Call<T> call(Callable<T> work) {
    return Workers.start(Problem.SOURCE_UNAVAILABLE, "The capture provider", work);
  }

  /** An open capture that ends when its provider goes away. */
  private final class Lease implements Capture {
    private final CaptureProvider provider;
    private final Capture capture;
    private final SourceInfo info;
    private final CaptureListener listener;
    private volatile boolean revoked;

    Lease(CaptureProvider provider, Capture capture, CaptureListener listener) {
      this.provider = provider;
      this.capture = capture;
      this.listener = listener;
      info = capture.info();
    }

    void revoke() {
      revoked = true;
      listener.changed();
    }

    @Override
    public SourceInfo info() {
      return info;
    }

    @Override
    public Optional<Frame> grab() throws CaptureException {
      if (revoked) {
        throw new CaptureException("The provider of this source was removed; pick another source.");
      }
      return capture.grab();
    }

    @Override
    public void close() {
      leases.remove(this);
      capture.close();
    }
  }
}
