package org.casement.encryption;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.security.SecureRandom;
import java.util.Optional;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/** An X25519 key pair. The private half never leaves this bundle. */
public final class Identity {
  static final int KEY_LENGTH = 32;
  private static final String FILE = "identity.json";

  private final byte[] privateKey;
  private final byte[] publicKey = new byte[KEY_LENGTH];

  Identity(byte[] privateKey) {
    this.privateKey = privateKey.clone();
    X25519.generatePublicKey(privateKey, 0, publicKey, 0);
  }

  public static Identity generate(SecureRandom random) {
    return new Identity(Bytes.random(random, KEY_LENGTH));
  }

  /** Reads the identity in the folder, or creates and stores one. */
  static Identity stored(DataFolder folder) throws StorageException {
    Optional<Identity> kept = folder.load(FILE, json -> parse(json, folder));
    if (kept.isPresent()) {
      folder.restrictToOwner(FILE);
      return kept.get();
    }
    Identity identity = generate(new SecureRandom());
    var json = new JsonObject();
    json.addProperty("privateKey", Bytes.toText(identity.privateKey));
    folder.write(FILE, json);
    return identity;
  }

  private static Identity parse(JsonObject json, DataFolder folder) throws StorageException {
    if (!(json.get("privateKey") instanceof JsonPrimitive key)
        || !key.getAsString().matches("[\\w-]{43}")) {
      throw folder.damaged(FILE, "it holds no key");
    }
    return new Identity(Bytes.fromText(key.getAsString()));
  }

  /** The public key, as in {@link Peer#key}. */
  public String key() {
    return Bytes.toText(publicKey);
  }

  byte[] publicKey() {
    return publicKey.clone();
  }

  byte[] agree(byte[] remoteKey) throws NotAuthenticException {
    byte[] shared = new byte[KEY_LENGTH];
    if (!X25519.calculateAgreement(privateKey, 0, remoteKey, 0, shared, 0)) {
      throw new NotAuthenticException();
    }
    return shared;
  }
}
