package org.casement.masks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.casement.capture.CaptureException;
import org.casement.capture.SourceFinder;
import org.casement.capture.SourceInfo;
import org.casement.concurrent.Threads;
import org.casement.room.api.RefusedException;
import org.casement.view.View;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The Privacy Masks view. It lists the desktop's windows and the masked rectangles, each with a
 * check box.
 */
@Component(
    property = {
      View.ID + "=org.casement.masks",
      View.TITLE + "=Privacy Masks",
      View.ICON + "=icons/view.svg",
      View.ON_DEMAND + "=true"
    })
public final class MasksView implements View {
  private static final int REFRESH_MILLIS = 1_000;

  private final Masks masks;
  private final SourceFinder sources;

  @Activate
  public MasksView(@Reference Masks masks, @Reference SourceFinder sources) {
    this.masks = masks;
    this.sources = sources;
  }

  @Override
  public void create(Composite parent) {
    var scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    var list = new Composite(scroller, SWT.NONE);
    scroller.setContent(list);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(list);
    scroller.addListener(SWT.Resize, event -> reflow(list));
    refresh(list);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Refreshing stops when the view is disposed of.
  private void refresh(Composite list) {
    if (!list.isDisposed()) {
      Display display = list.getDisplay();
      CompletableFuture.supplyAsync(this::windows, task -> Threads.start("casement-masks", task))
          .thenAcceptAsync(
              found -> {
                if (!list.isDisposed()) {
                  show(list, found);
                  display.timerExec(REFRESH_MILLIS, () -> refresh(list));
                }
              },
              display::asyncExec);
    }
  }

  /** Returns the windows' titles by id, or empty if this desktop does not tell where they are. */
  private Optional<Map<Long, String>> windows() {
    try {
      return masks.windowSystem().isEmpty()
          ? Optional.empty()
          : Optional.of(
              sources.sources().stream()
                  .filter(source -> source.id().matches("window:\\d{1,18}"))
                  .collect(
                      Collectors.toMap(
                          source -> Long.valueOf(source.id().substring("window:".length())),
                          SourceInfo::title,
                          (a, b) -> a,
                          TreeMap::new)));
    } catch (CaptureException e) {
      return Optional.empty();
    }
  }

  private void show(Composite list, Optional<Map<Long, String>> found) {
    List<?> content = List.of(found, Set.copyOf(masks.windows), Set.copyOf(masks.areas.keySet()));
    if (content.equals(list.getData())) {
      return;
    }
    list.setData(content);
    List.of(list.getChildren()).forEach(Control::dispose);
    paragraph(list, found.isPresent() ? Texts.get("windows") : Texts.get("noWindows"));
    found.ifPresent(titles -> titles.forEach((id, title) -> windowBox(list, id, title)));
    paragraph(list, Texts.get("rectangles"));
    for (Area area : masks.areas.keySet()) {
      Button box = box(list, Texts.get("hide", area), true);
      box.addListener(
          SWT.Selection,
          event -> {
            masks.remove(area);
            // The row stays until the next refresh, and ticking it again cannot restore the mask.
            box.setEnabled(false);
          });
    }
    reflow(list);
  }

  private void windowBox(Composite list, long window, String title) {
    Button box = box(list, Texts.get("hide", title), masks.windows.contains(window));
    box.addListener(
        SWT.Selection,
        event -> {
          try {
            if (box.getSelection()) {
              new MaskRequests(masks).hideWindow(window);
            } else {
              masks.setHidden(window, false);
            }
          } catch (RefusedException e) {
            box.setSelection(false);
            showRefusal(event.display, e);
          }
        });
  }

  private static Button box(Composite list, String label, boolean ticked) {
    var box = new Button(list, SWT.CHECK | SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).hint(40, SWT.DEFAULT).applyTo(box);
    box.setText(label.replaceAll("\\p{Cc}", " ").replace("&", "&&"));
    box.setSelection(ticked);
    return box;
  }

  /** Shows an error dialog, after the current UI event has been handled. */
  static void showRefusal(Display display, RefusedException refusal) {
    String sentence = String.valueOf(refusal.getMessage()).replace("&", "&&");
    display.asyncExec(
        () -> MessageDialog.openError(display.getActiveShell(), Texts.get("refused"), sentence));
  }

  private static void paragraph(Composite list, String text) {
    var label = new Label(list, SWT.WRAP);
    label.setText(text);
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .indent(0, 6)
        .applyTo(label);
  }

  private static void reflow(Composite list) {
    var scroller = (ScrolledComposite) list.getParent();
    scroller.setMinHeight(list.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    list.layout();
  }
}
