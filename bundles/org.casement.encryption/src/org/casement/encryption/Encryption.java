package org.casement.encryption;

import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.osgi.service.component.annotations.Component;

/**
 * The service that gives rooms and calls their secure channels, with this installation's identity.
 * Thread-safe.
 */
@Component(service = Encryption.class)
public final class Encryption {
  private final DataFolder folder;

  public Encryption() {
    this(DataFolder.ofThisProcess());
  }

  public Encryption(DataFolder folder) {
    this.folder = folder;
  }

  /**
   * Reads the identity from the data folder, and creates it on first use. It is synchronized so
   * that two first users get the same key.
   */
  public synchronized ChannelFactory channels() throws StorageException {
    return new ChannelFactory(Identity.stored(folder));
  }
}
