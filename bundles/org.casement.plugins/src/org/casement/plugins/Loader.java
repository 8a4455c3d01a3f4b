package org.casement.plugins;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** Puts parcels into the running framework and takes them out. Equal jars share one bundle. */
final class Loader {
  private static final int START_SECONDS = 10;

  /** Rooms take up to this long to move their guests off a backend that is being removed. */
  private static final int STOP_SECONDS = 20;

  /** A parcel in the framework. */
  static final class Loaded {
    private final Parcel parcel;
    private final List<Bundle> bundles = new CopyOnWriteArrayList<>();

    private Loaded(Parcel parcel) {
      this.parcel = parcel;
    }

    Parcel parcel() {
      return parcel;
    }

    List<Bundle> bundles() {
      return bundles;
    }
  }

  private final BundleContext context;
  private final FrameworkWiring framework;
  private final Components components;
  private final Isolation isolation = new Isolation(Loader::isPlugin);
  private final List<Loaded> loaded = new CopyOnWriteArrayList<>();
  private boolean isolated;

  Loader(BundleContext context, Components components) {
    this.context = context;
    this.components = components;
    framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
  }

  static boolean isPlugin(Bundle bundle) {
    return bundle.getLocation().matches("reference:file:.*[0-9a-f]{64}\\.jar");
  }

  List<Bundle> productBundles() {
    return Arrays.stream(context.getBundles()).filter(bundle -> !isPlugin(bundle)).toList();
  }

  /**
   * Resolves a parcel beside the version that it is to replace, and with {@code start} runs it.
   * After a refusal nothing of it is left.
   */
  Loaded load(Parcel parcel, @Nullable Loaded old, boolean start) throws PluginException {
    isolate();
    var fresh = new Loaded(parcel);
    loaded.add(fresh);
    try {
      for (Jar jar : parcel.jars()) {
        if (isNeeded(jar, parcel)) {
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
      }
      return fresh;
    } catch (BundleException e) {
      unload(fresh);
      throw parcel.refusal("has a manifest that is not valid (" + rootOf(e).getMessage() + ")");
    } catch (PluginException e) {
      unload(fresh);
      throw e;
    } finally {
      isolation.hide(List.of());
    }
  }

  void requireNoDependents(Loaded leaving, List<Bundle> successors) throws PluginException {
    List<Loaded> dependents = dependentsOf(leaving, successors);
    if (!dependents.isEmpty()) {
      throw leaving.parcel.refusal(
          "is needed by " + dependents.get(0).parcel + "; remove or update that first");
    }
  }

  List<Loaded> dependentsOf(Loaded leaving, List<Bundle> successors) {
    List<Bundle> going = usedOnlyBy(leaving);
    return loaded.stream()
        .filter(other -> other != leaving)
        .filter(
            other ->
                other.bundles.stream()
                    .anyMatch(bundle -> Needs.wouldBreak(bundle, going, successors)))
        .toList();
  }

  /** Returns once the framework has let go of the class loaders, or a bundle has had its time. */
  void unload(Loaded parcel) {
    List<Bundle> going = usedOnlyBy(parcel);
    loaded.remove(parcel);
    List<Bundle> gone = going.stream().filter(Loader::uninstall).toList();
    if (!gone.isEmpty()) {
      Patience.attempt(
          STOP_SECONDS,
          () -> {
            var refreshed = new CompletableFuture<FrameworkEvent>();
            framework.refreshBundles(gone, refreshed::complete);
            return refreshed.get();
          });
    }
  }

  /** Keeps the bundles out of Equinox's cache, which would slow the next start down. */
  void close() {
    loaded.forEach(parcel -> parcel.bundles.forEach(Loader::uninstall));
  }

  private void isolate() {
    if (!isolated) {
      isolated = true;
      context.registerService(
          new String[] {ResolverHookFactory.class.getName(), CollisionHook.class.getName()},
          isolation,
          null);
    }
  }

  /** A feature may carry a library that the product has, or has gained since. */
  private boolean isNeeded(Jar jar, Parcel parcel) throws PluginException {
    for (Bundle own : productBundles()) {
      if (jar.id().equals(own.getSymbolicName())) {
        if (parcel.isFeature() && jar.version().equals(own.getVersion())) {
          return false;
        }
        if (!parcel.isFeature() || jar.id().startsWith("org.casement.")) {
          throw parcel.refusal(
              "would replace " + jar.id() + ", which is a part of Casement itself");
        }
      }
    }
    if (!jar.host().isEmpty()
        && parcel.jars().stream().noneMatch(own -> own.id().equals(jar.host()))) {
      throw parcel.refusal("is a fragment of " + jar.host() + "; install the two as one feature");
    }
    return true;
  }

  private void resolve(Loaded fresh) throws PluginException {
    if (!framework.resolveBundles(fresh.bundles)) {
      List<String> unmet = Needs.unmet(fresh.bundles, framework);
      throw fresh.parcel.refusal(
          unmet.isEmpty()
              ? "needs versions that conflict with those of the installed bundles"
              : "lacks a dependency: it needs " + String.join(", and ", unmet));
    }
  }

  private void start(Loaded fresh) throws PluginException {
    Optional<String> failure;
    try {
      failure = Patience.call(START_SECONDS, () -> startAll(fresh.bundles));
    } catch (TimeoutException e) {
      failure = Optional.of("it did not finish within " + START_SECONDS + " seconds");
    } catch (ExecutionException e) {
      failure = Optional.of(rootOf(e).toString());
    }
    if (failure.isPresent()) {
      throw fresh.parcel.refusal("failed to start (" + failure.get() + ")");
    }
  }

  /** Transiently, because the folder and not Equinox's cache says what runs. */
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

  private List<Bundle> usedOnlyBy(Loaded parcel) {
    return parcel.bundles.stream()
        .filter(
            bundle ->
                loaded.stream()
                    .noneMatch(other -> other != parcel && other.bundles.contains(bundle)))
        .toList();
  }

  private static boolean uninstall(Bundle bundle) {
    return Patience.attempt(
            STOP_SECONDS,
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
