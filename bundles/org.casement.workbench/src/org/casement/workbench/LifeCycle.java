package org.casement.workbench;

import org.casement.room.Rooms;
import org.casement.storage.DataFolder;
import org.casement.storage.Settings;
import org.casement.workbench.layout.Layouts;
import org.eclipse.e4.core.contexts.IEclipseContext;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.workbench.lifecycle.PostContextCreate;
import org.eclipse.e4.ui.workbench.lifecycle.PreSave;
import org.eclipse.e4.ui.workbench.lifecycle.ProcessAdditions;
import org.eclipse.swt.widgets.Display;

/** Puts what parts and handlers share into the context, and winds it up at the end. */
public final class LifeCycle {
  @PostContextCreate
  void start(IEclipseContext context, Rooms rooms, Settings settings) {
    Display display = Display.getCurrent();
    context.set(Sharing.class, new Sharing(rooms, settings, display));
    var themes = new Themes(settings);
    themes.chooseAtStart();
    context.set(Themes.class, themes);
  }

  @ProcessAdditions
  void arrange(IEclipseContext context, MApplication application, Sharing sharing) {
    var layouts = new Layouts(application.getChildren().get(0), DataFolder.ofThisProcess());
    layouts.restore().ifPresent(sharing::warn);
    context.set(Layouts.class, layouts);
  }

  @PreSave
  void end(Sharing sharing, Layouts layouts) {
    layouts.store().ifPresent(problem -> System.err.println("casement: " + problem));
    sharing.shutDown();
  }
}
