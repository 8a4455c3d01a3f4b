package org.casement.workbench;

import org.casement.people.People;
import org.casement.plugins.Plugins;
import org.casement.room.Rooms;
import org.casement.storage.DamageReports;
import org.casement.storage.DataFolder;
import org.casement.storage.Settings;
import org.casement.workbench.layout.Layouts;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.core.services.events.IEventBroker;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.lifecycle.PostContextCreate;
import org.eclipse.e4.ui.workbench.lifecycle.PreSave;
import org.eclipse.e4.ui.workbench.lifecycle.ProcessAdditions;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.widgets.Display;

/** Puts what parts and handlers share into the context, and winds it up at the end. */
@SuppressWarnings("restriction")
public final class LifeCycle {
  @PostContextCreate
  void start(IEclipseContext context, Rooms rooms, Settings settings) {
    Display display = Display.getCurrent();
    var problem = new SettingsProblem(settings);
    context.set(SettingsProblem.class, problem);
    var sharing = new Sharing(rooms, settings, problem, display);
    DamageReports.sendTo(sentence -> sharing.onUiThread(() -> sharing.warn(sentence)));
    context.set(Sharing.class, sharing);
    context.set(Badges.class, new Badges(sharing));
    context.set(Overlays.class, new Overlays(sharing));
    var confidences = new Confidences(display);
    // Before the parts' own observers, which draw what it must know of.
    sharing.observe(confidences::review);
    context.set(Confidences.class, confidences);
    var themes = new Themes(settings);
    themes.chooseAtStart();
    context.set(Themes.class, themes);
  }

  @ProcessAdditions
  void arrange(
      IEclipseContext context,
      MApplication application,
      EModelService model,
      IEventBroker events,
      Sharing sharing,
      Plugins plugins,
      People people,
      Settings settings) {
    MWindow window = application.getChildren().get(0);
    model.findElements(window, null, MPart.class).forEach(ShareView::offerOn);
    var layouts = new Layouts(window, DataFolder.ofThisProcess(), PluginViews::newPart);
    layouts.restore().ifPresent(sharing::warn);
    context.set(Layouts.class, layouts);
    var views = new PluginViews(window, layouts, sharing);
    var desk = new PluginDesk(plugins, sharing, settings);
    context.set(PluginViews.class, views);
    context.set(PluginDesk.class, desk);
    var remote = new RemoteViews(window, layouts, sharing);
    var calls = new Calls(people, sharing, settings);
    context.set(RemoteViews.class, remote);
    context.set(Calls.class, calls);
    events.subscribe(
        UIEvents.UILifeCycle.APP_STARTUP_COMPLETE,
        event -> {
          views.start();
          context.get(Badges.class).services.start();
          context.get(Overlays.class).services.start();
          desk.start();
          sharing.observe(remote::update);
          calls.applySettings();
          SettingsProblem problem = context.get(SettingsProblem.class);
          problem.onChanged =
              () -> {
                calls.applySettings();
                sharing.applySettings();
                context.get(Themes.class).apply(context.get(IThemeEngine.class));
                desk.checkSettings();
              };
          sharing.onUiThread(problem::resolve);
        });
  }

  @PreSave
  void end(Sharing sharing, Layouts layouts, People people) {
    people.close();
    layouts.store().ifPresent(problem -> System.err.println("casement: " + problem));
    sharing.shutDown();
  }
}
