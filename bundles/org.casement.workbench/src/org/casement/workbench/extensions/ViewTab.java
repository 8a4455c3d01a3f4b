package org.casement.workbench.extensions;

import java.net.URL;
import java.util.MissingResourceException;
import org.casement.view.View;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.Bundle;
import org.osgi.framework.ServiceReference;

/** What the tab of a plug-in's view shows. */
record ViewTab(String title, String iconUri) {
  private static final String DEFAULT_ICON =
      "platform:/plugin/org.casement.workbench/icons/plugins.svg";

  static ViewTab of(ServiceReference<View> reference, String id) {
    Bundle bundle = reference.getBundle();
    URL icon =
        reference.getProperty(View.ICON) instanceof String path ? bundle.getEntry(path) : null;
    return new ViewTab(titleOf(reference, id), icon == null ? DEFAULT_ICON : icon.toString());
  }

  private static String titleOf(ServiceReference<View> reference, String id) {
    try {
      return Platform.getResourceBundle(reference.getBundle()).getString(id);
    } catch (MissingResourceException e) {
      return reference.getProperty(View.TITLE) instanceof String given ? given : id;
    }
  }
}
