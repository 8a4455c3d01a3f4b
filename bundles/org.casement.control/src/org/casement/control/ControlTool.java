package org.casement.control;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.capture.Secrets;
import org.casement.platform.InputProvider;
import org.casement.platform.OverlayProvider;
import org.casement.platform.WindowSystem;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * Registers remote control as a tool, so that guests can ask to control the pictures that this
 * process publishes.
 */
@Component
public final class ControlTool implements Tool {
  private final List<Secrets> secrets = new CopyOnWriteArrayList<>();
  private final DesktopControl desktop;

  /** The tool restarts whenever a platform service comes or goes, which ends any grant. */
  @Activate
  public ControlTool(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<InputProvider> inputs,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<OverlayProvider> overlays,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) List<WindowSystem> windows) {
    desktop =
        new DesktopControl(
            inputs,
            overlays,
            windows,
            () -> secrets.stream().flatMap(each -> each.places().stream()).toList());
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  void addSecrets(Secrets added) {
    secrets.add(added);
  }

  void removeSecrets(Secrets removed) {
    secrets.remove(removed);
  }

  @Override
  public Session open(Desk desk) {
    return new ControlSession(desk, desktop);
  }
}
