package org.casement.capture.view;

import java.util.List;
import java.util.Set;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.SourceInfo;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MPart;
import org.eclipse.e4.ui.workbench.IWorkbench;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.widgets.Display;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Offers each view of the workbench as the source {@code view:ID}. It lists none, because a view is
 * shared from its own toolbar.
 */
@Component
public final class ViewProvider implements CaptureProvider {
  private final MApplication application;

  @Activate
  public ViewProvider(@Reference IWorkbench workbench) {
    application = workbench.getApplication();
  }

  @Override
  public Set<String> schemes() {
    return Set.of("view");
  }

  @Override
  public List<SourceInfo> sources() {
    return List.of();
  }

  @Override
  public Capture open(String sourceId, CaptureListener listener) throws CaptureException {
    Display display = Display.getDefault();
    return display.syncCall(
        () -> {
          String id = sourceId.replaceFirst("^view:?", "");
          MPart part =
              application
                  .getContext()
                  .get(EModelService.class)
                  .findElements(application, id, MPart.class)
                  .stream()
                  .filter(found -> found.getWidget() != null)
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new CaptureException("The view " + id + " is not open; open it first."));
          var capture =
              new ViewCapture(
                  new SourceInfo(sourceId, part.getLocalizedLabel(), 0, 0, true),
                  part,
                  display,
                  listener);
          capture.poll();
          return capture;
        });
  }
}
