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

/** Lets guests ask for control of this process's pictures. */
@Component
public final class ControlTool implements Tool {
  private final List<Secrets> secrets = new CopyOnWriteArrayList<>();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSecrets(Secrets more) {
    secrets.add(more);
  }

  void removeSecrets(Secrets gone) {
    secrets.remove(gone);
  }

  @Override
  public Session open(Desk desk) {
    return new Grants(
        desk,
        (place, guest) ->
            XHands.open(
                place,
                guest,
                () -> secrets.stream().flatMap(each -> each.places().stream()).toList()));
  }
}
