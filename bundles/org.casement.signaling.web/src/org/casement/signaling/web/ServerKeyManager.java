package org.casement.signaling.web;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedKeyManager;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;

/** Gives each TLS handshake the certificate that a {@link CertificateSource} has at that moment. */
final class ServerKeyManager extends X509ExtendedKeyManager {
  /** RFC 8737. */
  private static final String ACME_PROTOCOL = "acme-tls/1";

  private static final String HTTP_PROTOCOL = "http/1.1";
  private static final int MAX_ALIASES = 8;

  private final CertificateSource source;

  /**
   * A handshake asks for the alias, the key and the chain in turn. Each certificate has an alias of
   * its own, so that a renewal between those calls cannot mix two.
   */
  private final Map<String, ServerCertificate> byAlias = new LinkedHashMap<>(16, 0.75f, true);

  private ServerKeyManager(CertificateSource source) {
    this.source = source;
  }

  static SslContextFactory.Server contextFactory(CertificateSource source) {
    var factory =
        new SslContextFactory.Server() {
          @Override
          public void customize(SSLEngine engine) {
            super.customize(engine);
            engine.setHandshakeApplicationProtocolSelector(
                (unused, offered) -> chooseProtocol(offered, source.challenge().isPresent()));
          }
        };
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(new KeyManager[] {new ServerKeyManager(source)}, null, null);
      factory.setSslContext(context);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java has TLS.", e);
    }
    return factory;
  }

  /** An empty name goes on without ALPN, which is what TURN clients need. */
  private static String chooseProtocol(List<String> offered, boolean challenged) {
    if (challenged && offered.contains(ACME_PROTOCOL)) {
      return ACME_PROTOCOL;
    }
    return offered.contains(HTTP_PROTOCOL) ? HTTP_PROTOCOL : "";
  }

  @Override
  public @Nullable String chooseEngineServerAlias(
      String keyType, Principal[] issuers, SSLEngine engine) {
    Optional<ServerCertificate> wanted =
        ACME_PROTOCOL.equals(engine.getHandshakeApplicationProtocol())
            ? source.challenge()
            : source.current();
    return wanted
        .filter(certificate -> certificate.key().getAlgorithm().equals(keyType))
        .map(this::aliasOf)
        .orElse(null);
  }

  private synchronized String aliasOf(ServerCertificate certificate) {
    X509Certificate leaf = certificate.chain().get(0);
    String alias = leaf.getSerialNumber() + "/" + leaf.hashCode();
    byAlias.put(alias, certificate);
    if (byAlias.size() > MAX_ALIASES) {
      byAlias.remove(byAlias.keySet().iterator().next());
    }
    return alias;
  }

  @Override
  public synchronized X509Certificate @Nullable [] getCertificateChain(String alias) {
    ServerCertificate certificate = byAlias.get(alias);
    return certificate == null ? null : certificate.chain().toArray(X509Certificate[]::new);
  }

  @Override
  public synchronized @Nullable PrivateKey getPrivateKey(String alias) {
    ServerCertificate certificate = byAlias.get(alias);
    return certificate == null ? null : certificate.key();
  }

  // Jetty uses engines, not sockets, and this end is never a client.

  @Override
  public @Nullable String chooseServerAlias(String keyType, Principal[] issuers, Socket socket) {
    return null;
  }

  @Override
  public String @Nullable [] getServerAliases(String keyType, Principal[] issuers) {
    return null;
  }

  @Override
  public @Nullable String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
    return null;
  }

  @Override
  public String @Nullable [] getClientAliases(String keyType, Principal[] issuers) {
    return null;
  }
}
