package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginInfo;
import org.casement.workbench.dialogs.PluginInstaller;
import org.casement.workbench.state.InstalledPlugins;
import org.casement.workbench.state.PluginEntry;
import org.casement.workbench.state.PluginListing;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** The Plug-ins view: what is installed and what is available, by kind. */
public final class PluginsPart {
  private final InstalledPlugins plugins;
  private final IEclipseContext context;
  private final Composite list;
  private final RepositoryBar repositories;
  private final Set<Kind> unfolded = EnumSet.noneOf(Kind.class);
  private Optional<PluginListing> shown = Optional.empty();

  @Inject
  public PluginsPart(
      Composite frame,
      InstalledPlugins plugins,
      PluginInstaller installer,
      IEclipseContext context) {
    Composite parent = Widgets.page(frame);
    this.plugins = plugins;
    this.context = context;
    GridLayoutFactory.fillDefaults().extendedMargins(0, 0, 0, 8).applyTo(parent);
    list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(list.getParent());
    GridLayoutFactory.fillDefaults().extendedMargins(12, 16, 0, 8).spacing(0, 8).applyTo(list);
    Widgets.fillWidth()
        .indent(0, 12)
        .applyTo(Widgets.paragraph(list, Texts.get("plugins.loading")));
    repositories = new RepositoryBar(parent, plugins, installer);
    plugins.observe(list, this::update);
  }

  @Focus
  void focus() {
    if (!list.setFocus()) {
      repositories.focus();
    }
  }

  private void update() {
    if (!shown.equals(plugins.listing())) {
      shown = plugins.listing();
      rebuild();
    }
  }

  /** Every row is made anew, so the keyboard's place is found again by its row's data. */
  private void rebuild() {
    Object focused = null;
    for (Control at = list.getDisplay().getFocusControl(); at != null; at = at.getParent()) {
      focused = at.getParent() == list ? at.getData() : focused;
    }
    list.setRedraw(false);
    List.of(list.getChildren()).forEach(Control::dispose);
    shown.ifPresent(this::fill);
    Widgets.reflow(list);
    list.setRedraw(true);
    for (Control row : list.getChildren()) {
      if (focused != null && focused.equals(row.getData())) {
        row.setFocus();
      }
    }
  }

  private void fill(PluginListing listing) {
    if (!listing.problem().isEmpty()) {
      Widgets.style(Widgets.paragraph(list, listing.problem()), "problem");
    }
    for (Kind kind : Kind.values()) {
      Widgets.fillWidth()
          .indent(0, 8)
          .applyTo(Widgets.line(list, Texts.get("plugins.kind." + kind.code()), "large"));
      List<PluginEntry> entries =
          listing.entries().stream().filter(entry -> entry.kind() == kind).toList();
      entries.stream().filter(entry -> !entry.isBuiltIn()).forEach(this::addRow);
      addBuiltIns(kind, entries.stream().filter(PluginEntry::isBuiltIn).toList());
      if (kind == Kind.CAPTURE) {
        listing.choices().forEach(choice -> new ProviderRow(list, choice, context));
      }
    }
    repositories.addRows(list, listing);
  }

  /** They are folded into one line, so that what can be installed is seen without scrolling. */
  private void addBuiltIns(Kind kind, List<PluginEntry> builtIns) {
    var row = new Composite(list, SWT.NONE);
    row.setData(kind);
    Widgets.fillWidth().applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    String names = builtIns.stream().map(PluginsPart::nameOf).collect(Collectors.joining(", "));
    Widgets.paragraph(row, Texts.get("plugins.builtIn", names));
    boolean open = unfolded.contains(kind);
    Button fold =
        Widgets.button(
            row,
            Texts.get(open ? "plugins.builtIn.hide" : "plugins.builtIn.show"),
            () -> {
              if (!unfolded.remove(kind)) {
                unfolded.add(kind);
              }
              rebuild();
            });
    PluginRow.sizeButton(fold);
    if (open) {
      builtIns.forEach(this::addRow);
    }
  }

  private void addRow(PluginEntry entry) {
    new PluginRow(list, entry, context);
  }

  private static String nameOf(PluginEntry entry) {
    return entry.plugin().state() == PluginInfo.State.DISABLED
        ? Texts.get("plugins.builtIn.off", entry.title())
        : entry.title();
  }
}
