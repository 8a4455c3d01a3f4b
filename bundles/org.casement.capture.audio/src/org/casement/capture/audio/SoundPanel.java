package org.casement.capture.audio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.capture.audio.device.Direction;
import org.casement.concurrent.Threads;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The controls of the Sound view. The meter shows a microphone that is open anyway. The panel opens
 * one only when asked to, and closes it as soon as the meter is out of sight.
 */
final class SoundPanel {
  private interface Task {
    void run() throws CaptureException, IOException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(SoundPanel.class);
  private static final int REFRESH_MILLIS = 50;

  private final AudioDevices devices;
  private final Display display;
  private final ScrolledComposite scroller;
  private final Composite form;
  private final List<Runnable> refreshers = new ArrayList<>();
  private final Button testMicrophone;
  private final Label problem;

  /** Whether the latest test of the microphone is to go on. */
  private AtomicBoolean testing = new AtomicBoolean();

  /** While a change is being stored, the controls are ahead of the options. */
  private int storing;

  SoundPanel(Composite parent, AudioDevices devices) {
    this.devices = devices;
    display = parent.getDisplay();
    scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    form = new Composite(scroller, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(12, 8).applyTo(form);
    addChoice(Direction.MICROPHONE);
    var meter = new LevelMeter(form);
    name(meter.control(), Texts.get("level"));
    refreshers.add(() -> meter.show(devices.level.decibels()));
    testMicrophone = button(SWT.TOGGLE, "testMicrophone");
    List.of(Filter.values()).forEach(this::addFilter);
    wrapping(new Label(form, SWT.WRAP)).setText(Texts.get("filters"));
    addChoice(Direction.SPEAKER);
    Button testSpeaker = button(SWT.PUSH, "testSpeaker");
    testSpeaker.addListener(SWT.Selection, event -> testSpeaker(testSpeaker));
    problem = wrapping(new Label(form, SWT.WRAP));
  }

  void start() {
    scroller.setContent(form);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.addListener(SWT.Resize, event -> reflow());
    testMicrophone.addListener(SWT.Selection, event -> testMicrophone());
    form.addListener(SWT.Dispose, event -> testing.set(false));
    // The first look at the options reads their file.
    inBackground(devices.options::filters, "notStored", this::refresh);
  }

  private void refresh() {
    if (form.isDisposed()) {
      return;
    }
    if (!form.isVisible() || form.getShell().getMinimized()) {
      testing.set(false);
      testMicrophone.setSelection(false);
    } else if (storing == 0) {
      refreshers.forEach(Runnable::run);
    }
    display.timerExec(REFRESH_MILLIS, this::refresh);
  }

  private void addChoice(Direction direction) {
    var label = new Label(form, SWT.NONE);
    label.setText(Texts.get(direction.key()));
    int gap = direction == Direction.SPEAKER ? 10 : 0;
    GridDataFactory.fillDefaults().span(2, 1).indent(0, gap).applyTo(label);
    var combo = new Combo(form, SWT.READ_ONLY);
    name(combo, label.getText());
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .span(direction == Direction.SPEAKER ? 1 : 2, 1)
        .applyTo(combo);
    refreshers.add(
        () -> {
          var choices =
              DeviceChoices.of(
                  devices.watcher.latest(direction), devices.options.device(direction));
          if (!choices.equals(combo.getData())) {
            combo.setData(choices);
            combo.setItems(
                choices.entries().stream().map(DeviceChoices.Entry::label).toArray(String[]::new));
            combo.select(choices.selected());
          }
        });
    combo.addListener(
        SWT.Selection,
        event -> {
          if (combo.getData() instanceof DeviceChoices shown && combo.getSelectionIndex() >= 0) {
            var chosen = shown.entries().get(combo.getSelectionIndex()).device();
            combo.setData(new DeviceChoices(shown.entries(), combo.getSelectionIndex()));
            store(() -> devices.options.choose(direction, chosen));
          }
        });
  }

  private void addFilter(Filter filter) {
    Button box = wrapping(new Button(form, SWT.CHECK | SWT.WRAP));
    box.setText(Texts.get(filter.key()));
    refreshers.add(
        () -> {
          if (box.getSelection() != devices.options.filters().contains(filter)) {
            box.setSelection(!box.getSelection());
          }
        });
    box.addListener(
        SWT.Selection,
        event -> {
          boolean on = box.getSelection();
          store(() -> devices.options.set(filter, on));
        });
  }

  private void testMicrophone() {
    testing.set(false);
    if (testMicrophone.getSelection()) {
      var thisTest = new AtomicBoolean(true);
      testing = thisTest;
      inBackground(
          () -> {
            try (Sound.Input input = devices.record(Sound.MICROPHONE)) {
              while (thisTest.get()) {
                input.read();
              }
            }
          },
          "noMicrophone",
          () -> {
            if (thisTest.get()) {
              testMicrophone.setSelection(false);
            }
          });
    }
  }

  private void testSpeaker(Button button) {
    if (button.getData() == null) {
      button.setData("playing");
      inBackground(() -> Chime.play(devices), "noSpeaker", () -> button.setData(null));
    }
  }

  private void store(Task change) {
    storing++;
    inBackground(change, "notStored", () -> storing--);
  }

  /** Runs a task that blocks. If it fails, the text with the key {@code failure} is shown. */
  private void inBackground(Task task, String failure, Runnable afterwards) {
    show("");
    Threads.start(
        "casement-sound-view",
        () -> {
          try {
            task.run();
          } catch (CaptureException | IOException e) {
            LOG.info("The Sound view: {}", e.getMessage());
            onUiThread(() -> show(Texts.get(failure, String.valueOf(e.getMessage()))));
          } finally {
            onUiThread(afterwards);
          }
        });
  }

  private void onUiThread(Runnable change) {
    if (!display.isDisposed()) {
      display.asyncExec(
          () -> {
            if (!form.isDisposed()) {
              change.run();
            }
          });
    }
  }

  private void show(String sentence) {
    problem.setText(sentence.replace("&", "&&"));
    reflow();
  }

  private void reflow() {
    scroller.setMinHeight(form.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    form.layout();
  }

  private Button button(int style, String key) {
    var button = new Button(form, style);
    button.setText(Texts.get(key));
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).applyTo(button);
    return button;
  }

  private static <T extends Control> T wrapping(T control) {
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, false)
        .hint(40, SWT.DEFAULT)
        .applyTo(control);
    return control;
  }

  private static void name(Control control, String name) {
    control
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = name));
  }
}
