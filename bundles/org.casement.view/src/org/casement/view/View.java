package org.casement.view;

import org.eclipse.swt.widgets.Composite;

/**
 * A view of the workbench. Register one as an OSGi service with the properties {@link #ID} and
 * {@link #TITLE}. When the service is withdrawn, the view is closed; it keeps its place in the
 * layout.
 */
public interface View {
  /** Names the view in the stored layout and in the source {@code view:ID}, so keep it the same. */
  String ID = "view.id";

  /** The text of its tab. */
  String TITLE = "view.title";

  /** If {@code true}, the view first opens behind the others, and not in front. */
  String BEHIND = "view.behind";

  /** If {@code true}, the view stays closed until the user picks it from the Window menu. */
  String ON_DEMAND = "view.onDemand";

  /**
   * Builds the view's controls, each time that it is opened. It is called on the UI thread, which
   * nothing in a view may block. If it throws, the view shows the cause instead.
   *
   * @param parent empty, with a fill layout that may be replaced. The workbench disposes of it when
   *     the view closes, so free resources in a dispose listener
   */
  void create(Composite parent);
}
