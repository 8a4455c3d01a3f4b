package org.casement.signaling.web;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;

/** Keeps a certificate chain and its elliptic-curve key in a file of the data folder. */
public record CertificateJson(DataFolder folder, String name) {
  /** A damaged file is set aside, and counts as absent. */
  public Optional<ServerCertificate> load() throws StorageException {
    return folder.load(name, this::decode);
  }

  public void store(ServerCertificate certificate)
      throws StorageException, GeneralSecurityException {
    var chain = new ByteArrayOutputStream();
    for (X509Certificate each : certificate.chain()) {
      chain.writeBytes(each.getEncoded());
    }
    var json = new JsonObject();
    json.addProperty("certificate", Base64.getEncoder().encodeToString(chain.toByteArray()));
    json.addProperty(
        "privateKey", Base64.getEncoder().encodeToString(certificate.key().getEncoded()));
    folder.write(name, json);
  }

  /** Reads a field in base64. A missing one is empty. */
  public static byte[] bytes(JsonObject json, String key) {
    return Base64.getDecoder()
        .decode(json.get(key) instanceof JsonPrimitive text ? text.getAsString() : "");
  }

  public static PrivateKey privateKey(JsonObject json) throws GeneralSecurityException {
    return KeyFactory.getInstance("EC")
        .generatePrivate(new PKCS8EncodedKeySpec(bytes(json, "privateKey")));
  }

  private ServerCertificate decode(JsonObject json) throws StorageException {
    try {
      List<X509Certificate> chain =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(bytes(json, "certificate")))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (chain.isEmpty()) {
        throw new CertificateException("There is no certificate.");
      }
      return new ServerCertificate(chain, privateKey(json));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw folder.damaged(name, "it holds no certificate with its key");
    }
  }
}
