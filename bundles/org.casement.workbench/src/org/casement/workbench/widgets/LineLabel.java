package org.casement.workbench.widgets;

import org.casement.workbench.text.Ellipsis;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.widgets.Composite;

/** Shortens its text at the end, since a name or title is known by its start. The CSS names it. */
final class LineLabel extends CLabel {
  LineLabel(Composite parent) {
    super(parent, SWT.NONE);
  }

  @Override
  protected String shortenText(GC gc, String whole, int width) {
    return Ellipsis.fit(whole, shown -> gc.textExtent(shown, SWT.DRAW_MNEMONIC).x <= width);
  }
}
