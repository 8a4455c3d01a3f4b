package org.casement.workbench.dialogs;

import org.casement.storage.DataFolder;
import org.casement.storage.ProductVersion;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** Shows the version and the environment, as text that the user can copy into a bug report. */
public final class AboutDialog extends Dialog {
  private static final int COPY = IDialogConstants.CLIENT_ID;
  private static final int WIDTH_IN_CHARS = 72;

  /** Four lines of details, and room for a long data folder to wrap. */
  private static final int HEIGHT_IN_LINES = 6;

  private final String details =
      Texts.get(
          "about.details",
          ProductVersion.text(),
          Runtime.version(),
          System.getProperty("java.vendor"),
          System.getProperty("os.name"),
          System.getProperty("os.version"),
          System.getProperty("os.arch"),
          DataFolder.ofThisProcess().path());

  public AboutDialog(Shell parent) {
    super(parent);
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(Texts.get("about.title"));
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    var area = (Composite) super.createDialogArea(parent);
    int width = convertWidthInCharsToPixels(WIDTH_IN_CHARS);
    var name = new Label(area, SWT.NONE);
    name.setText(Texts.get("about.name"));
    name.setFont(JFaceResources.getHeaderFont());
    Widgets.fillWidth()
        .hint(width, SWT.DEFAULT)
        .applyTo(Widgets.paragraph(area, Texts.get("about.text")));
    Widgets.fillWidth()
        .hint(width, SWT.DEFAULT)
        .indent(0, 8)
        .applyTo(Widgets.paragraph(area, Texts.get("about.hint")));
    var text = new Text(area, SWT.BORDER | SWT.MULTI | SWT.WRAP | SWT.READ_ONLY);
    text.setText(details);
    Widgets.setAccessibleName(text, Texts.get("about.details.name"));
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(width, convertHeightInCharsToPixels(HEIGHT_IN_LINES))
        .applyTo(text);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, COPY, Texts.get("about.copy"), false);
    createButton(parent, IDialogConstants.OK_ID, IDialogConstants.CLOSE_LABEL, true).setFocus();
  }

  @Override
  protected void buttonPressed(int button) {
    if (button == COPY) {
      Widgets.copyToClipboard(details + "\n");
      Widgets.showCopied(getButton(COPY), Texts.get("about.copy"));
    } else {
      super.buttonPressed(button);
    }
  }
}
