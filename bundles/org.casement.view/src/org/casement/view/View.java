package org.casement.view;

import org.eclipse.swt.widgets.Composite;

/**
 * Adds a view (a tab) to the workbench. Register one as an OSGi service with the properties {@link
 * #ID} and {@link #TITLE}. When the service is unregistered, the view is closed but keeps its
 * position in the layout.
 */
public interface View {
  /**
   * The service property that identifies the view in the stored layout and in the source {@code
   * view:ID}. Keep its value the same across versions.
   */
  String ID = "view.id";

  /**
   * The service property with the text of the view's tab. If the bundle's localization has the
   * view's id as a key, that text is shown instead.
   */
  String TITLE = "view.title";

  /**
   * An optional service property: the path, within the bundle, of the tab's icon. It is an SVG or
   * PNG file of 16 by 16 points, which must suit both the light and the dark theme.
   *
   * @since 1.1
   */
  String ICON = "view.icon";

  /** An optional service property. If {@code true}, the view first opens as a background tab. */
  String BEHIND = "view.behind";

  /**
   * An optional service property. If {@code true}, the view stays closed until the user picks it
   * from the Window menu.
   */
  String ON_DEMAND = "view.onDemand";

  /**
   * Builds the view's controls, each time that it is opened. It is called on the UI thread, which a
   * view must never block. If it throws, the view shows the error instead.
   *
   * @param parent an empty composite with a fill layout, which may be replaced. The workbench
   *     disposes of it when the view closes, so free resources in a dispose listener
   */
  void create(Composite parent);
}
