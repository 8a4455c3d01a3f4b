package org.casement.workbench.widgets;

import java.util.Optional;
import org.casement.workbench.text.Texts;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.ProgressBar;

/** A progress bar that is visible only while its job runs. */
public final class JobBar {
  /**
   * The bar starts a little filled and never ends, because work comes before and after a download.
   */
  private static final int MARGIN = 10;

  private final ProgressBar bar;

  public JobBar(Composite parent) {
    bar = new ProgressBar(parent, SWT.HORIZONTAL);
    Widgets.setAccessibleName(bar, Texts.get("plugins.working"));
  }

  public Control control() {
    return bar;
  }

  public void show(Optional<Double> downloaded) {
    bar.setVisible(downloaded.isPresent());
    bar.setSelection(MARGIN + (int) (downloaded.orElse(0.0) * (100 - 2 * MARGIN)));
  }
}
