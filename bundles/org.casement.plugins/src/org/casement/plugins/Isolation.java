package org.casement.plugins;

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
 * Keeps the product from depending on a plug-in, whose removal would then restart it, and lets a
 * new version be tried beside the old one without seeing it.
 */
final class Isolation implements ResolverHookFactory, ResolverHook, CollisionHook {
  private final Predicate<Bundle> isPlugin;
  private volatile Set<Bundle> outgoing = Set.of();

  Isolation(Predicate<Bundle> isPlugin) {
    this.isPlugin = isPlugin;
  }

  void hide(Collection<Bundle> bundles) {
    outgoing = Set.copyOf(bundles);
  }

  @Override
  public ResolverHook begin(Collection<BundleRevision> triggers) {
    return this;
  }

  @Override
  public void filterMatches(
      BundleRequirement requirement, Collection<BundleCapability> candidates) {
    Bundle asking = requirement.getRevision().getBundle();
    Set<Bundle> hidden = outgoing;
    if (!isPlugin.test(asking)) {
      candidates.removeIf(candidate -> isPlugin.test(candidate.getRevision().getBundle()));
    } else if (!hidden.contains(asking)) {
      candidates.removeIf(candidate -> hidden.contains(candidate.getRevision().getBundle()));
    }
  }

  @Override
  public void filterSingletonCollisions(
      BundleCapability singleton, Collection<BundleCapability> rivals) {
    Set<Bundle> hidden = outgoing;
    rivals.removeIf(
        rival ->
            hidden.contains(rival.getRevision().getBundle())
                || hidden.contains(singleton.getRevision().getBundle()));
  }

  /** An author installs one build after another under the same version. */
  @Override
  public void filterCollisions(int operation, Bundle target, Collection<Bundle> rivals) {
    rivals.removeIf(isPlugin);
  }

  @Override
  public void filterResolvable(Collection<BundleRevision> candidates) {}

  @Override
  public void end() {}
}
