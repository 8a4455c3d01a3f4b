package org.casement.workbench.dialogs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.casement.plugins.PluginInfo;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;

/**
 * Asks the user to confirm an installation, showing who made each plug-in and what plug-ins can do.
 */
public final class InstallDialog extends MessageDialog {
  private static final int MAX_HEIGHT = 360;

  private final List<PluginInfo> offered;
  private final List<PluginInfo> installed;
  private final Set<String> chosen = new HashSet<>();

  /** Cancel is the default, so that a stray Enter installs nothing. */
  public InstallDialog(Shell parent, List<PluginInfo> offered, List<PluginInfo> installed) {
    super(
        parent,
        Texts.get("plugins.confirm.title"),
        null,
        Texts.get("plugins.confirm.rights"),
        WARNING,
        1,
        Texts.get("plugins.confirm.yes"),
        IDialogConstants.CANCEL_LABEL);
    this.offered = offered;
    this.installed = installed;
  }

  /** Opens the dialog, and returns the ids of the plug-ins to install: none if the user cancels. */
  public Set<String> ask() {
    return open() == 0 ? chosen : Set.of();
  }

  @Override
  protected Control createCustomArea(Composite parent) {
    Composite list = Widgets.scrolling(parent);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(12, 4).applyTo(list);
    for (PluginInfo plugin : offered) {
      chosen.add(plugin.id());
      var box = new Button(list, SWT.CHECK);
      box.setText(Widgets.escape(plugin.name()));
      box.setSelection(true);
      box.addListener(SWT.Selection, event -> choose(plugin, box.getSelection()));
      Widgets.fillWidth().span(2, 1).indent(0, 8).applyTo(box);
      addDetail(list, "plugins.confirm.id", plugin.id());
      addDetail(
          list,
          "plugins.confirm.version",
          installed.stream()
              .filter(old -> old.id().equals(plugin.id()))
              .findFirst()
              .map(old -> Texts.get("plugins.confirm.replaces", plugin.version(), old.version()))
              .orElse(plugin.version()));
      addDetail(
          list,
          "plugins.confirm.vendor",
          plugin.vendor().isEmpty() ? Texts.get("plugins.confirm.noVendor") : plugin.vendor());
      addDetail(
          list,
          "plugins.confirm.signer",
          plugin.signer().isEmpty() ? Texts.get("plugins.confirm.unsigned") : plugin.signer());
    }
    int width = convertWidthInCharsToPixels(70);
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(width, Math.min(MAX_HEIGHT, list.computeSize(width, SWT.DEFAULT).y))
        .applyTo(list.getParent());
    return list.getParent();
  }

  private void choose(PluginInfo plugin, boolean wanted) {
    if (wanted) {
      chosen.add(plugin.id());
    } else {
      chosen.remove(plugin.id());
    }
    getButton(0).setEnabled(!chosen.isEmpty());
  }

  private static void addDetail(Composite list, String key, String value) {
    var label = new Label(list, SWT.NONE);
    label.setText(Texts.get(key));
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).indent(24, 0).applyTo(label);
    Widgets.paragraph(list, value);
  }
}
