package org.casement.tool;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.RefusedException;

/**
 * A host's say over which devices come in unasked. A future that fails has a {@link
 * RefusedException}.
 */
public interface Door {
  /** The public key that an admitted guest has proved. */
  CompletableFuture<String> keyOf(String participant);

  /** Makes a pass for an admitted guest, which counts once it is given to {@link #honour}. */
  CompletableFuture<Pass> issue(String participant);

  /** The link that the device should bookmark. It is of no use without the device's key. */
  CompletableFuture<String> bookmark(Pass pass);

  /** Replaces this tool's passes. A guest whose pass is no longer among them is removed. */
  void honour(List<Pass> passes);
}
