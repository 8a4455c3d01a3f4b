package org.casement.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.casement.view.View;
import org.casement.workbench.layout.Absence;
import org.casement.workbench.layout.Layouts;
import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.MDirectMenuItem;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuFactory;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;

/** Gives each {@link View} service a part, for as long as the service is there. */
public final class PluginViews implements ServiceTrackerCustomizer<View, String> {
  private static final String PART =
      "bundleclass://org.casement.workbench/org.casement.workbench.parts.PluginViewPart";

  private record Offered(ServiceReference<View> reference, String id, String title, View view) {}

  private final BundleContext context =
      FrameworkUtil.getBundle(PluginViews.class).getBundleContext();
  private final MWindow window;
  private final Layouts layouts;
  private final Sharing sharing;

  /** While a plug-in is updated there are two of an id, and the earlier one is shown. */
  private final List<Offered> offered = new ArrayList<>();

  PluginViews(MWindow window, Layouts layouts, Sharing sharing) {
    this.window = window;
    this.layouts = layouts;
    this.sharing = sharing;
  }

  static MPart newPart(String id) {
    MPart part = MBasicFactory.INSTANCE.createPart();
    part.setElementId(id);
    part.setContributionURI(PART);
    part.setIconURI("platform:/plugin/org.casement.workbench/icons/plugins.svg");
    part.setCloseable(true);
    ShareView.offerOn(part);
    return part;
  }

  static MMenuElement menuItem(MPart part) {
    MDirectMenuItem item = MMenuFactory.INSTANCE.createDirectMenuItem();
    item.setLabel(part.getLabel().replace("&", "&&"));
    item.setObject(new Show(part));
    return item;
  }

  /** Call it once the window is open, and before plug-ins start. */
  void start() {
    new ServiceTracker<>(context, View.class, this).open();
  }

  public Optional<View> find(String id) {
    return current(id).map(Offered::view);
  }

  @Override
  public @Nullable String addingService(ServiceReference<View> reference) {
    String bundle = reference.getBundle().getSymbolicName();
    if (!(reference.getProperty(View.ID) instanceof String id)
        || id.isBlank()
        || id.startsWith("org.casement.view.")) {
      sharing.onUiThread(() -> sharing.warn(Texts.get("plugins.viewWithoutId", bundle)));
      return null;
    }
    String title = reference.getProperty(View.TITLE) instanceof String given ? given : id;
    View view = context.getService(reference);
    if (view != null) {
      sharing.onUiThread(() -> add(new Offered(reference, id, title, view)));
    }
    return id;
  }

  @Override
  public void modifiedService(ServiceReference<View> reference, String id) {}

  /** Waits, so that the view's dispose listeners run while its bundle still does. */
  @Override
  public void removedService(ServiceReference<View> reference, String id) {
    sharing.onUiThreadAndWait(() -> remove(reference, id));
    context.ungetService(reference);
  }

  private void add(Offered view) {
    boolean first = current(view.id).isEmpty();
    offered.add(view);
    if (first) {
      open(view);
    }
  }

  private void remove(ServiceReference<View> reference, String id) {
    boolean shown = current(id).filter(each -> each.reference.equals(reference)).isPresent();
    offered.removeIf(each -> each.reference.equals(reference));
    if (shown && window.getContext() != null) {
      MPart part = layouts.part(id);
      Absence.begin(part);
      parts().hidePart(part);
      current(id).ifPresent(this::open);
    }
  }

  private void open(Offered view) {
    Predicate<String> has =
        key -> Boolean.parseBoolean(String.valueOf(view.reference.getProperty(key)));
    MPart part = layouts.part(view.id, !has.test(View.ON_DEMAND), !has.test(View.BEHIND));
    part.setLabel(view.title);
    Absence.end(part).ifPresent(state -> parts().showPart(part, state));
  }

  private Optional<Offered> current(String id) {
    return offered.stream().filter(each -> each.id.equals(id)).findFirst();
  }

  private EPartService parts() {
    return window.getContext().get(EPartService.class);
  }

  /** Their entries in the Window menu. */
  public static final class Menu {
    @AboutToShow
    void fill(List<MMenuElement> items, PluginViews views) {
      views.offered.stream()
          .map(Offered::id)
          .distinct()
          .sorted()
          .forEach(id -> items.add(menuItem(views.layouts.part(id))));
    }
  }

  private record Show(MPart part) {
    @Execute
    @SuppressWarnings("UnusedMethod") // The workbench calls it.
    void execute(EPartService parts) {
      parts.showPart(part, EPartService.PartState.ACTIVATE);
    }
  }
}
