package org.casement.plugins.loader;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.casement.capture.Mask;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.PluginListener;
import org.casement.storage.Descriptions;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/**
 * Lists the product's own providers, which are its bundles with a {@code Bundle-Category}, and
 * turns them on and off. It disables their components, because Equinox would start a stopped bundle
 * again as soon as one of its classes was loaded.
 */
public final class BuiltIns {
  /** Rooms fall back to these when another backend or transport fails or is removed. */
  private static final Set<String> FALLBACKS =
      Set.of("org.casement.signaling.lan", "org.casement.transport.webrtc");

  private final ServiceComponentRuntime runtime;
  private final Supplier<List<Bundle>> product;
  private final Set<String> off = new HashSet<>();

  public BuiltIns(ServiceComponentRuntime runtime, Supplier<List<Bundle>> product) {
    this.runtime = runtime;
    this.product = product;
  }

  public List<String> ids() {
    return providers().map(Bundle::getSymbolicName).toList();
  }

  public boolean has(String id) {
    return ids().contains(id);
  }

  /** Also lists the bundles that only have settings. */
  public List<PluginInfo> list() {
    return own()
        .map(this::describe)
        .filter(info -> info.origin() != PluginInfo.Origin.CORE || !info.provides().isEmpty())
        .toList();
  }

  public void requireOptional(String id) throws PluginException {
    if (FALLBACKS.contains(id)) {
      throw new PluginException(id + " stays on, because rooms fall back to it.");
    }
  }

  /** Turns off the providers with these ids, and turns the others on. */
  public void synchronize(Set<String> disabled, PluginListener listener) {
    if (disabled.isEmpty() && off.isEmpty()) {
      return;
    }
    for (Bundle bundle : providers().toList()) {
      String id = bundle.getSymbolicName();
      boolean on = !disabled.contains(id) || FALLBACKS.contains(id);
      if (on && off.remove(id)) {
        componentsOf(bundle).forEach(component -> setEnabled(component, true));
        listener.installed(id, bundle.getVersion().toString());
      } else if (!on && off.add(id)) {
        componentsOf(bundle).forEach(component -> setEnabled(component, false));
        listener.removed(id, bundle.getVersion().toString());
      }
    }
  }

  static String nameOf(Bundle bundle) {
    return header(bundle, Constants.BUNDLE_NAME).orElse(bundle.getSymbolicName());
  }

  /** A mask comes first, so that it ends the picture before its tool lets go of what it hides. */
  private Stream<ComponentDescriptionDTO> componentsOf(Bundle bundle) {
    return runtime.getComponentDescriptionDTOs(bundle).stream()
        .sorted(
            Comparator.comparing(
                component -> !List.of(component.serviceInterfaces).contains(Mask.class.getName())));
  }

  private void setEnabled(ComponentDescriptionDTO component, boolean on) {
    PluginCalls.attempt(
        BundleLoader.STOP_TIMEOUT,
        () ->
            (on ? runtime.enableComponent(component) : runtime.disableComponent(component))
                .getValue());
  }

  private PluginInfo describe(Bundle bundle) {
    String id = bundle.getSymbolicName();
    Optional<Kind> kind = kindOf(bundle);
    PluginInfo.Origin origin =
        FALLBACKS.contains(id) ? PluginInfo.Origin.FALLBACK : PluginInfo.Origin.BUILT_IN;
    return new PluginInfo(
        id,
        bundle.getVersion().toString(),
        nameOf(bundle),
        header(bundle, Constants.BUNDLE_VENDOR).orElse(""),
        "",
        kind.orElse(Kind.TOOLS),
        header(bundle, Constants.BUNDLE_DESCRIPTION).orElse(""),
        kind.isPresent() ? origin : PluginInfo.Origin.CORE,
        off.contains(id) ? PluginInfo.State.DISABLED : PluginInfo.State.BUILTIN,
        ProvidedServices.of(bundle),
        Descriptions.idsIn(bundle),
        "");
  }

  private Stream<Bundle> own() {
    return product.get().stream()
        .filter(bundle -> Objects.toString(bundle.getSymbolicName()).startsWith("org.casement."));
  }

  private Stream<Bundle> providers() {
    return own().filter(bundle -> kindOf(bundle).isPresent());
  }

  private static Optional<Kind> kindOf(Bundle bundle) {
    return header(bundle, Constants.BUNDLE_CATEGORY).flatMap(Kind::of);
  }

  private static Optional<String> header(Bundle bundle, String name) {
    return Optional.ofNullable(bundle.getHeaders().get(name));
  }
}
