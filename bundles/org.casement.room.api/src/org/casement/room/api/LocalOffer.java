package org.casement.room.api;

/**
 * An offer that this process has made. Answer each {@link RoomListener#streamOpened} for it.
 *
 * @since 1.2
 */
public interface LocalOffer extends Offer {
  /** Ends the offer and all its streams. A plug-in must do so when it stops. */
  void withdraw();
}
