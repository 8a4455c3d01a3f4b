package org.casement.transport.webrtc.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Chooses the path for each packet. */
final class PathScheduler {
  /** Asking a path whether it is blocked waits for another thread, so it is not done too often. */
  static final double REFRESH_MILLIS = 3;

  private final List<PathState> paths = new ArrayList<>();
  private @Nullable PathState last;
  private double refreshedAt = -Double.MAX_VALUE;

  void add(Path path, boolean isBackup) {
    paths.add(new PathState(path, isBackup));
  }

  void remove(Path path) {
    paths.removeIf(state -> state.path.equals(path));
  }

  List<PathState> all() {
    return paths;
  }

  void refresh(double now) {
    if (now >= refreshedAt + REFRESH_MILLIS) {
      refreshedAt = now;
      paths.forEach(PathState::refresh);
    }
  }

  /**
   * Returns the path with the most room, if any has room. A trickle stays on one path, where SCTP
   * can acknowledge two packets at once.
   */
  Optional<PathState> choose() {
    int bestRank = Integer.MAX_VALUE;
    for (PathState path : paths) {
      bestRank = Math.min(bestRank, rank(path));
    }
    PathState best = null;
    for (PathState path : paths) {
      if (rank(path) == bestRank && !path.isBlocked()) {
        if (path.equals(last) && path.isLightlyLoaded()) {
          return Optional.of(path);
        }
        best = best == null || path.load() < best.load() ? path : best;
      }
    }
    last = best;
    return Optional.ofNullable(best);
  }

  /** The backup path also carries probes, which must not wait behind a full window. */
  private static int rank(PathState path) {
    return path.isSuspect() ? 2 : path.isBackup ? 1 : 0;
  }
}
