package org.casement.workbench.extensions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.casement.view.View;
import org.casement.workbench.capture.ShareView;
import org.casement.workbench.layout.Layouts;
import org.casement.workbench.layout.PartMenuItem;
import org.casement.workbench.layout.ReopenTags;
import org.casement.workbench.state.Notifications;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.eclipse.e4.ui.di.AboutToShow;
import org.eclipse.e4.ui.model.application.ui.basic.MBasicFactory;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.model.application.ui.menu.MMenuElement;
import org.eclipse.e4.ui.workbench.modeling.EPartService;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;

/** Gives each {@link View} service a part, for as long as the service is registered. */
public final class PluginViews implements ServiceTrackerCustomizer<View, String> {
  private static final String PART =
      "bundleclass://org.casement.workbench/org.casement.workbench.extensions.PluginViewPart";

  private record Registration(
      ServiceReference<View> reference, String id, ViewTab tab, View view) {}

  private final BundleContext context =
      FrameworkUtil.getBundle(PluginViews.class).getBundleContext();
  private final MWindow window;
  private final Layouts layouts;
  private final UiThread ui;
  private final Notifications notifications;

  /** While a plug-in is being updated, two services have the same id. The older one is shown. */
  private final List<Registration> registrations = new ArrayList<>();

  public PluginViews(MWindow window, Layouts layouts, UiThread ui, Notifications notifications) {
    this.window = window;
    this.layouts = layouts;
    this.ui = ui;
    this.notifications = notifications;
  }

  public static MPart newPart(String id) {
    MPart part = MBasicFactory.INSTANCE.createPart();
    part.setElementId(id);
    part.setContributionURI(PART);

    part.setCloseable(true);
    ShareView.addButtonTo(part);
    return part;
  }

  /** Call this after the window has opened, and before plug-ins start. */
  public void start() {
    new ServiceTracker<>(context, View.class, this).open();
  }

  Optional<View> find(String id) {
    return current(id).map(Registration::view);
  }

  @Override
  public @Nullable String addingService(ServiceReference<View> reference) {
    String bundle = reference.getBundle().getSymbolicName();
    if (!(reference.getProperty(View.ID) instanceof String id)
        || id.isBlank()
        || id.startsWith("org.casement.view.")) {
      ui.execute(() -> notifications.warn(Texts.get("plugins.viewWithoutId", bundle)));
      return null;
    }
    ViewTab tab = ViewTab.of(reference, id);
    View view = context.getService(reference);
    if (view != null) {
      ui.execute(() -> add(new Registration(reference, id, tab, view)));
    }
    return id;
  }

  @Override
  public void modifiedService(ServiceReference<View> reference, String id) {}

  /** Waits for the UI thread, so that the view's dispose listeners run before its bundle stops. */
  @Override
  public void removedService(ServiceReference<View> reference, String id) {
    ui.executeAndWait(() -> remove(reference, id));
    context.ungetService(reference);
  }

  private void add(Registration view) {
    boolean first = current(view.id).isEmpty();
    registrations.add(view);
    if (first) {
      open(view);
    }
  }

  private void remove(ServiceReference<View> reference, String id) {
    boolean shown = current(id).filter(each -> each.reference.equals(reference)).isPresent();
    registrations.removeIf(each -> each.reference.equals(reference));
    if (shown && window.getContext() != null) {
      MPart part = layouts.part(id);
      ReopenTags.add(part);
      parts().hidePart(part);
      current(id).ifPresent(this::open);
    }
  }

  private void open(Registration view) {
    Predicate<String> has =
        key -> Boolean.parseBoolean(String.valueOf(view.reference.getProperty(key)));
    MPart part = layouts.part(view.id, !has.test(View.ON_DEMAND), !has.test(View.BEHIND));
    part.setLabel(view.tab.title());
    part.setIconURI(view.tab.iconUri());
    ReopenTags.remove(part).ifPresent(state -> parts().showPart(part, state));
  }

  private Optional<Registration> current(String id) {
    return registrations.stream().filter(each -> each.id.equals(id)).findFirst();
  }

  private EPartService parts() {
    return window.getContext().get(EPartService.class);
  }

  /** Lists the plug-ins' views in the Window menu. */
  public static final class Menu {
    @AboutToShow
    void fill(List<MMenuElement> items, PluginViews views) {
      views.registrations.stream()
          .map(Registration::id)
          .distinct()
          .sorted()
          .forEach(id -> items.add(PartMenuItem.of(views.layouts.part(id))));
    }
  }
}
