package org.casement.plugins;

/**
 * A plug-in that a repository lists.
 *
 * @param repository the repository's address without its secrets, or empty for the catalogue that
 *     comes with the product
 */
public record Offer(PluginInfo plugin, String repository) {
  /** Whether it comes with the product, and so deserves the trust that the product has. */
  public boolean isOwn() {
    return repository.isEmpty();
  }
}
