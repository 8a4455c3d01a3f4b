package org.casement.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Authenticator;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import org.casement.storage.Settings;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Makes {@link ProxyRules} the JVM's default, so that libraries and plug-ins follow them too. It
 * must start before anything dials out, because Java reads its network properties only once.
 */
@Component(immediate = true)
public final class JvmDefaults {
  private static final String SETTINGS = "org.casement.proxy";

  private final ProxySelector system;

  @Activate
  public JvmDefaults(@Reference Settings settings) {
    this(() -> settings.section(SETTINGS), System.getenv());
  }

  JvmDefaults(Supplier<Map<String, String>> settings, Map<String, String> environment) {
    Properties properties = System.getProperties();
    // By default Java refuses to send a Basic log-in with CONNECT.
    properties.putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    // On Linux this loads GIO, which has nothing to say outside a desktop session.
    if (!System.getProperty("os.name", "").equals("Linux")
        || environment.containsKey("XDG_CURRENT_DESKTOP")) {
      properties.putIfAbsent("java.net.useSystemProxies", "true");
    }
    system = ProxySelector.getDefault();
    Proxies.use(() -> new ProxyRules(settings.get(), environment, system::select));
    ProxySelector.setDefault(new Selector());
    Authenticator.setDefault(new ProxyLogin());
  }

  @Deactivate
  void restore() {
    Authenticator.setDefault(null);
    ProxySelector.setDefault(system);
    Proxies.use(() -> ProxyRules.NONE);
  }

  private static final class Selector extends ProxySelector {
    @Override
    public List<Proxy> select(URI url) {
      return List.of(Proxies.choose(url).map(Selector::toProxy).orElse(Proxy.NO_PROXY));
    }

    @Override
    public void connectFailed(URI url, SocketAddress proxy, IOException failure) {}

    /**
     * A selector cannot refuse, and HttpClient would go around a SOCKS proxy. So an unusable proxy
     * becomes port 0, to which every connection fails.
     */
    private static Proxy toProxy(ProxyServer server) {
      return new Proxy(
          Proxy.Type.HTTP,
          server.defect().isPresent()
              ? new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)
              : InetSocketAddress.createUnresolved(server.host(), server.port()));
    }
  }

  /** Gives the log-in to the proxy that it is meant for, and never to a server. */
  private static final class ProxyLogin extends Authenticator {
    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      URL url = getRequestingURL();
      if (getRequestorType() != RequestorType.PROXY || url == null) {
        return null;
      }
      return Proxies.choose(URI.create(url.getProtocol() + "://" + url.getAuthority()))
          .filter(proxy -> proxy.host().equalsIgnoreCase(getRequestingHost()))
          .filter(proxy -> proxy.port() == getRequestingPort())
          .flatMap(ProxyServer::login)
          .map(
              login ->
                  new PasswordAuthentication(
                      asUtf8(login.user()), asUtf8(login.password()).toCharArray()))
          .orElse(null);
    }

    /** Java sends a log-in as Latin-1, where browsers and {@link Login#header} send UTF-8. */
    private static String asUtf8(String text) {
      return new String(text.getBytes(UTF_8), ISO_8859_1);
    }
  }
}
