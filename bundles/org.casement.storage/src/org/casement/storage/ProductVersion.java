package org.casement.storage;

import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;

/** The version of this Casement, which is that of this bundle: all are built together. */
public final class ProductVersion {
  private ProductVersion() {}

  /** For people to read, such as "0.1.0 (build 20261224182510)". */
  public static String text() {
    return build().isEmpty() ? number() : number() + " (build " + build() + ")";
  }

  /** Such as "0.1.0", or "0.0.0" outside an OSGi framework. */
  public static String number() {
    Version version = version();
    return version.getMajor() + "." + version.getMinor() + "." + version.getMicro();
  }

  /** The time of the build, such as "20261224182510". It is empty outside an OSGi framework. */
  public static String build() {
    return version().getQualifier();
  }

  private static Version version() {
    Bundle bundle = FrameworkUtil.getBundle(ProductVersion.class);
    return bundle == null ? Version.emptyVersion : bundle.getVersion();
  }
}
