package org.casement.plugins.loader;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.casement.plugins.PluginException;
import org.casement.plugins.store.BundleJar;
import org.casement.plugins.store.PluginVersion;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.FrameworkWiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Installs, starts and uninstalls plug-ins' bundles in the running OSGi framework. Identical jars
 * share one bundle.
 */
public final class BundleLoader {
  private static final Logger LOG = LoggerFactory.getLogger(BundleLoader.class);
  static final Duration START_TIMEOUT = Duration.ofSeconds(10);

  /** Rooms take up to this long to move their guests off a backend that is being removed. */
  static final Duration STOP_TIMEOUT = Duration.ofSeconds(20);

  /** A plug-in version that is installed in the framework. */
  public static final class Loaded {
    private final PluginVersion plugin;
    private final List<Bundle> bundles = new CopyOnWriteArrayList<>();

    private Loaded(PluginVersion plugin) {
      this.plugin = plugin;
    }

    public PluginVersion plugin() {
      return plugin;
    }

    public List<Bundle> bundles() {
      return bundles;
    }
  }

  private final BundleContext context;
  private final FrameworkWiring framework;
  private final ComponentCheck components;
  private final Duration startTimeout;
  private final IsolationHooks isolation = new IsolationHooks(BundleLoader::isPlugin);
  private final List<Loaded> loaded = new CopyOnWriteArrayList<>();
  private boolean hooksRegistered;

  public BundleLoader(BundleContext context, ComponentCheck components) {
    this(context, components, START_TIMEOUT);
  }

  BundleLoader(BundleContext context, ComponentCheck components, Duration startTimeout) {
    this.context = context;
    this.components = components;
    this.startTimeout = startTimeout;
    framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
  }

  /** Recognises a plug-in's bundle by its location, a copy named after its SHA-256. */
  private static boolean isPlugin(Bundle bundle) {
    return bundle.getLocation().matches("reference:file:.*[0-9a-f]{64}\\.jar");
  }

  public List<Bundle> productBundles() {
    return Arrays.stream(context.getBundles()).filter(bundle -> !isPlugin(bundle)).toList();
  }

  /**
   * Installs and resolves a version beside the one that it is to replace, and starts it if {@code
   * start} is set. If it is refused, nothing of it stays in the framework.
   */
  public Loaded load(PluginVersion plugin, @Nullable Loaded old, boolean start)
      throws PluginException {
    registerHooks();
    var fresh = new Loaded(plugin);
    loaded.add(fresh);
    try {
      for (BundleJar jar : plugin.jars()) {
        if (isNeeded(jar, plugin)) {
          fresh.bundles.add(context.installBundle("reference:file:" + jar.copy().toAbsolutePath()));
        }
      }
      if (old != null) {
        requireNoDependents(old, fresh.bundles);
        isolation.hide(usedOnlyBy(old));
      }
      resolve(fresh);
      if (start) {
        start(fresh);
        LOG.info("Started the plug-in {}", plugin);
      } else {
        LOG.debug("Resolved the plug-in {} without starting it", plugin);
      }
      return fresh;
    } catch (BundleException e) {
      unload(fresh);
      throw plugin.refusal("has a manifest that is not valid (" + rootOf(e).getMessage() + ")");
    } catch (PluginException e) {
      unload(fresh);
      throw e;
    } finally {
      isolation.hide(List.of());
    }
  }

  public void requireNoDependents(Loaded leaving, List<Bundle> successors) throws PluginException {
    List<Loaded> dependents = dependentsOf(leaving, successors);
    if (!dependents.isEmpty()) {
      throw leaving.plugin.refusal(
          "is needed by " + dependents.get(0).plugin + "; remove or update that first");
    }
  }

  /** Returns the plug-ins that would break if {@code successors} replaced this one. */
  List<Loaded> dependentsOf(Loaded leaving, List<Bundle> successors) {
    List<Bundle> going = usedOnlyBy(leaving);
    return loaded.stream()
        .filter(other -> other != leaving)
        .filter(
            other ->
                other.bundles.stream()
                    .anyMatch(bundle -> Requirements.wouldBreak(bundle, going, successors)))
        .toList();
  }

  /**
   * Uninstalls a version. Returns once the framework has released its class loaders, or after a
   * timeout.
   */
  public void unload(Loaded plugin) {
    List<Bundle> going = usedOnlyBy(plugin);
    loaded.remove(plugin);
    List<Bundle> gone = going.stream().filter(BundleLoader::uninstall).toList();
    if (!gone.isEmpty()) {
      PluginCalls.attempt(
          STOP_TIMEOUT,
          () -> {
            var refreshed = new CompletableFuture<FrameworkEvent>();
            framework.refreshBundles(gone, refreshed::complete);
            return refreshed.get();
          });
    }
  }

  /** Uninstalls all plug-ins. Left in Equinox's cache, they would slow down the next start. */
  public void close() {
    loaded.forEach(plugin -> plugin.bundles.forEach(BundleLoader::uninstall));
  }

  private void registerHooks() {
    if (!hooksRegistered) {
      hooksRegistered = true;
      context.registerService(
          new String[] {ResolverHookFactory.class.getName(), CollisionHook.class.getName()},
          isolation,
          null);
    }
  }

  /**
   * Returns false for a jar in a feature that the product already has, perhaps since an update.
   * Refuses a jar that would replace a part of the product.
   */
  private boolean isNeeded(BundleJar jar, PluginVersion plugin) throws PluginException {
    for (Bundle own : productBundles()) {
      if (jar.id().equals(own.getSymbolicName())) {
        if (plugin.isFeature() && jar.version().equals(own.getVersion())) {
          return false;
        }
        if (!plugin.isFeature() || jar.id().startsWith("org.casement.")) {
          throw plugin.refusal(
              "would replace " + jar.id() + ", which is a part of Casement itself");
        }
      }
    }
    if (!jar.host().isEmpty()
        && plugin.jars().stream().noneMatch(own -> own.id().equals(jar.host()))) {
      throw plugin.refusal("is a fragment of " + jar.host() + "; install the two as one feature");
    }
    return true;
  }

  private void resolve(Loaded fresh) throws PluginException {
    if (!framework.resolveBundles(fresh.bundles)) {
      List<String> unmet = Requirements.unmet(fresh.bundles, framework);
      throw fresh.plugin.refusal(
          unmet.isEmpty()
              ? "needs versions that conflict with those of the installed bundles"
              : "lacks a dependency: it needs " + String.join(", and ", unmet));
    }
  }

  private void start(Loaded fresh) throws PluginException {
    Optional<String> failure;
    try {
      failure = PluginCalls.call(startTimeout, () -> startAll(fresh.bundles));
    } catch (TimeoutException e) {
      failure = Optional.of("it did not finish within " + startTimeout.toSeconds() + " seconds");
    } catch (ExecutionException e) {
      failure = Optional.of(rootOf(e).toString());
    }
    if (failure.isPresent()) {
      throw fresh.plugin.refusal("failed to start (" + failure.get() + ")");
    }
  }

  /**
   * Starts the bundles transiently, because the plug-in folder decides what runs, not Equinox's
   * cache.
   */
  private Optional<String> startAll(List<Bundle> bundles)
      throws BundleException, ClassNotFoundException {
    List<Bundle> hosts =
        bundles.stream()
            .filter(bundle -> bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null)
            .toList();
    for (Bundle bundle : hosts) {
      bundle.start(Bundle.START_TRANSIENT);
    }
    for (Bundle bundle : hosts) {
      Optional<String> failure = components.failureIn(bundle);
      if (failure.isPresent()) {
        return failure;
      }
    }
    return Optional.empty();
  }

  private List<Bundle> usedOnlyBy(Loaded plugin) {
    return plugin.bundles.stream()
        .filter(
            bundle ->
                loaded.stream()
                    .noneMatch(other -> other != plugin && other.bundles.contains(bundle)))
        .toList();
  }

  private static boolean uninstall(Bundle bundle) {
    return PluginCalls.attempt(
            STOP_TIMEOUT,
            () -> {
              bundle.uninstall();
              return true;
            })
        .isPresent();
  }

  private static Throwable rootOf(Throwable failure) {
    return failure.getCause() == null ? failure : rootOf(failure.getCause());
  }
}
