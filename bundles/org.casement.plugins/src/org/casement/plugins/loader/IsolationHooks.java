package org.casement.plugins.loader;

import java.util.Collection;
import java.util.Set;
import java.util.function.Predicate;
import org.osgi.framework.Bundle;
import org.osgi.framework.hooks.bundle.CollisionHook;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;

/**
 * Framework hooks that isolate plug-ins. They keep the product's bundles from wiring to a plug-in,
 * whose removal would then restart them. They also hide a plug-in's old version while the new one
 * is resolved beside it.
 */
final class IsolationHooks implements ResolverHookFactory, ResolverHook, CollisionHook {
  private final Predicate<Bundle> isPlugin;
  private volatile Set<Bundle> beingReplaced = Set.of();

  IsolationHooks(Predicate<Bundle> isPlugin) {
    this.isPlugin = isPlugin;
  }

  void hide(Collection<Bundle> bundles) {
    beingReplaced = Set.copyOf(bundles);
  }

  @Override
  public ResolverHook begin(Collection<BundleRevision> triggers) {
    return this;
  }

  @Override
  public void filterMatches(
      BundleRequirement requirement, Collection<BundleCapability> candidates) {
    Bundle requirer = requirement.getRevision().getBundle();
    Set<Bundle> hidden = beingReplaced;
    if (!isPlugin.test(requirer)) {
      candidates.removeIf(candidate -> isPlugin.test(candidate.getRevision().getBundle()));
    } else if (!hidden.contains(requirer)) {
      candidates.removeIf(candidate -> hidden.contains(candidate.getRevision().getBundle()));
    }
  }

  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> colliding) {
    Set<Bundle> hidden = beingReplaced;
    colliding.removeIf(
        other ->
            hidden.contains(other.getRevision().getBundle())
                || hidden.contains(singleton.getRevision().getBundle()));
  }

  /**
   * Allows two plug-in bundles with the same name and version, because an author installs one build
   * after another without changing the version.
   */
  @Override
  public void filterCollisions(int operation, Bundle target, Collection<Bundle> colliding) {
    colliding.removeIf(isPlugin);
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void end() {}
}
