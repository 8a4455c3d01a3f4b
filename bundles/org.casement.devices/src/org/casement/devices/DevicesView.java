package org.casement.devices;

import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.SourceFinder;
import org.casement.concurrent.Threads;
import org.casement.view.View;
import org.eclipse.jface.dialogs.InputDialog;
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
import org.eclipse.swt.widgets.Shell;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * The Trusted Devices view, which lists the devices and lets the user change or revoke them. It
 * needs no open room.
 */
@Component(
    property = {
      View.ID + "=org.casement.devices",
      View.TITLE + "=Trusted Devices",
      View.ICON + "=icons/view.svg",
      View.ON_DEMAND + "=true"
    })
public final class DevicesView implements View {
  private static final int REFRESH_MILLIS = 1_000;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM, FormatStyle.SHORT)
          .withZone(ZoneId.systemDefault());

  private interface Change {
    void make() throws IOException;
  }

  private final Devices devices;
  private final StoredSources sources;

  @Activate
  public DevicesView(@Reference Devices devices, @Reference SourceFinder finder) {
    this.devices = devices;
    sources = new StoredSources(finder, devices.consents);
  }

  @Override
  public void create(Composite parent) {
    var scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    var list = new Composite(scroller, SWT.NONE);
    scroller.setContent(list);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    GridLayoutFactory.fillDefaults().numColumns(3).margins(12, 8).spacing(6, 12).applyTo(list);
    poll(list);
  }

  private void poll(Composite list) {
    if (!list.isDisposed()) {
      change(list, () -> {});
      list.getDisplay().timerExec(REFRESH_MILLIS, () -> poll(list));
    }
  }

  private void change(Composite list, Change change) {
    try {
      change.make();
      List<Device> all = devices.list();
      show(list, all, Texts.get(all.isEmpty() ? "none" : "some"));
    } catch (IOException e) {
      show(list, List.of(), String.valueOf(e.getMessage()));
    }
  }

  private void show(Composite list, List<Device> all, String note) {
    if (!list.isDisposed() && !List.of(all, note).equals(list.getData())) {
      list.setData(List.of(all, note));
      List.of(list.getChildren()).forEach(Control::dispose);
      label(list, note, 3);
      for (Device device : all) {
        label(
            list,
            Texts.get(
                "device",
                device.name(),
                device.id(),
                TIME.format(device.lastUsed()),
                device.source().isEmpty() ? Texts.get("source.default") : device.source()),
            1);
        button(list, Texts.get("source"), () -> askSource(list.getShell(), device));
        button(list, Texts.get("revoke"), () -> devices.remove(device));
      }
      var scroller = (ScrolledComposite) list.getParent();
      scroller.setMinHeight(
          list.computeSize(Math.max(300, scroller.getClientArea().width), SWT.DEFAULT).y);
      list.layout();
    }
  }

  private void askSource(Shell shell, Device device) {
    var dialog =
        new InputDialog(
            shell, Texts.get("source.title"), Texts.get("source.hint"), device.source(), null);
    if (dialog.open() == InputDialog.OK) {
      String source = dialog.getValue().strip();
      Display display = shell.getDisplay();
      // Looking up a source can take seconds, and for a view it waits for the UI thread.
      Threads.start("casement-devices", () -> storeSource(display, device, source));
    }
  }

  private void storeSource(Display display, Device device, String source) {
    try {
      String stable = sources.assign(device, source, List.of()).stableSource();
      devices.update(device.pass().key(), stored -> stored.withSource(source, stable));
    } catch (CaptureException | IOException e) {
      String sentence = String.valueOf(e.getMessage()).replace("&", "&&");
      display.asyncExec(
          () ->
              MessageDialog.openError(
                  display.getActiveShell(), Texts.get("source.title"), sentence));
    }
  }

  private void button(Composite list, String text, Change change) {
    var button = new Button(list, SWT.PUSH);
    button.setText(text);
    button.addListener(SWT.Selection, event -> change(list, change));
  }

  private static void label(Composite list, String text, int columns) {
    var label = new Label(list, SWT.WRAP);
    label.setText(text.replace("&", "&&"));
    GridDataFactory.fillDefaults()
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .span(columns, 1)
        .applyTo(label);
  }
}
