package org.casement.tool;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.casement.room.api.RefusedException;

/**
 * The host's admission control for trusted devices, which join without a join request.
 *
 * <p>Casement implements it. Any thread may call it, and no method blocks. A future fails with a
 * {@link RefusedException} if the guest is not in the room, or the room has closed.
 */
public interface Door {
  /** Returns the public key with which an admitted guest has authenticated. */
  CompletableFuture<String> keyOf(String participant);

  /**
   * Creates a pass for an admitted guest. It has no effect until it is given to {@link #honour}.
   */
  CompletableFuture<Pass> issue(String participant);

  /**
   * Returns the link that the device should bookmark. It is useless without the device's private
   * key.
   */
  CompletableFuture<String> bookmark(Pass pass);

  /**
   * Sets the passes that the room accepts on behalf of this tool, replacing its earlier ones. A
   * guest whose pass is no longer accepted is removed from the room.
   */
  void honour(List<Pass> passes);
}
