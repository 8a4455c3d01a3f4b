package org.casement.server;

import com.google.gson.JsonObject;
import java.net.Authenticator;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.casement.proxy.Proxies;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Trust;
import org.casement.signaling.web.CertificateJson;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.shredzone.acme4j.AccountBuilder;
import org.shredzone.acme4j.Login;
import org.shredzone.acme4j.Session;
import org.shredzone.acme4j.connector.NetworkSettings;
import org.shredzone.acme4j.exception.AcmeException;
import org.shredzone.acme4j.provider.GenericAcmeProvider;

/**
 * The operator's account at a certificate authority. Its key is stored only once the operator has
 * agreed to the terms, so the file also records that agreement.
 */
record AcmeAccount(ServerOptions.Acme options, DataFolder folder) {
  /** Each authority has files of its own, so trying a staging server loses nothing. */
  String fileName(String suffix) {
    int authority = options.directory().toString().hashCode();
    return "acme-" + HexFormat.of().toHexDigits(authority) + suffix + ".json";
  }

  Optional<KeyPair> storedKey() throws StorageException {
    return folder.load(fileName(""), this::decode);
  }

  /** Creates the account if the authority does not know it. */
  Login logIn()
      throws AcmeException,
          GeneralSecurityException,
          SignalingException,
          StorageException,
          TermsException {
    Session session = connect();
    Optional<KeyPair> stored = storedKey();
    KeyPair key = stored.isPresent() ? stored.get() : agree(session);
    AccountBuilder account = new AccountBuilder().useKeyPair(key).agreeToTermsOfService();
    if (!options.email().isEmpty()) {
      account.addEmail(options.email());
    }
    return account.createLogin(session);
  }

  static KeyPair newKey(String algorithm, int bits) throws GeneralSecurityException {
    var generator = KeyPairGenerator.getInstance(algorithm);
    generator.initialize(bits);
    return generator.generateKeyPair();
  }

  private Session connect() throws SignalingException {
    SSLContext trust = Trust.in(options.trust());
    return new Session(
        options.directory(),
        new GenericAcmeProvider() {
          @Override
          public HttpClient createHttpClient(NetworkSettings settings) {
            HttpClient.Builder builder =
                HttpClient.newBuilder()
                    .followRedirects(HttpClient.Redirect.NORMAL)
                    .connectTimeout(settings.getTimeout())
                    .sslContext(trust);
            // Only if needed, because it makes the client hide what a server says with a 401.
            if (Proxies.isProxied(options.directory())) {
              builder.authenticator(Authenticator.getDefault());
            }
            return builder.build();
          }
        });
  }

  private KeyPair agree(Session session)
      throws AcmeException, GeneralSecurityException, StorageException, TermsException {
    String terms = session.getMetadata().getTermsOfService().orElse(options.directory()).toString();
    if (!options.agreesTo().test(terms)) {
      throw new TermsException(terms);
    }
    KeyPair key = newKey("EC", 256);
    var json = new JsonObject();
    json.addProperty("terms", terms);
    json.addProperty("publicKey", Base64.getEncoder().encodeToString(key.getPublic().getEncoded()));
    json.addProperty(
        "privateKey", Base64.getEncoder().encodeToString(key.getPrivate().getEncoded()));
    folder.write(fileName(""), json);
    return key;
  }

  private KeyPair decode(JsonObject json) throws StorageException {
    try {
      return new KeyPair(
          KeyFactory.getInstance("EC")
              .generatePublic(new X509EncodedKeySpec(CertificateJson.bytes(json, "publicKey"))),
          CertificateJson.privateKey(json));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw folder.damaged(fileName(""), "it holds no key pair");
    }
  }
}
