package org.casement.control;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.capture.Secrets;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Registers remote control as a tool, so that guests can ask to control the pictures that this
 * process publishes.
 */
@Component
public final class ControlTool implements Tool {
  private final List<Secrets> secrets = new CopyOnWriteArrayList<>();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSecrets(Secrets added) {
    secrets.add(added);
  }

  void removeSecrets(Secrets removed) {
    secrets.remove(removed);
  }

  @Override
  public Session open(Desk desk) {
    return new ControlSession(
        desk,
        (place, guest) ->
            X11InputInjector.open(
                place,
                guest,
                () -> secrets.stream().flatMap(each -> each.places().stream()).toList()));
  }
}
