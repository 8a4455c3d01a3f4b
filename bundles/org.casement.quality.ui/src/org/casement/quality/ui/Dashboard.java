package org.casement.quality.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.casement.room.api.NetworkQuality;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;

/** Builds the controls of the Network Quality view, and refreshes them every second. */
final class Dashboard {
  private static final int REFRESH_MILLIS = 1_000;

  private final Composite parent;
  private final History history;
  private final Label advice;
  private final Combo participants;
  private final Bars bars;
  private final Label summary;
  private final List<Chart> charts;
  private final List<Button> exports;
  private List<Sample> everyone = List.of();
  private String chosen = "";

  Dashboard(Composite parent, History history) {
    this.parent = parent;
    this.history = history;
    GridLayoutFactory.fillDefaults().numColumns(4).margins(12, 10).spacing(8, 8).applyTo(parent);
    bars = new Bars(parent);
    participants = new Combo(parent, SWT.READ_ONLY);
    participants.setToolTipText(Texts.get("participant"));
    GridDataFactory.fillDefaults().grab(true, false).hint(80, SWT.DEFAULT).applyTo(participants);
    participants.addListener(
        SWT.Selection,
        event -> {
          chosen = everyone.get(participants.getSelectionIndex()).id();
          refresh();
        });
    exports = List.of(exportButton("json", Export::json), exportButton("csv", Export::csv));
    // Below the buttons, which would otherwise move from under the pointer as the advice changes.
    advice = paragraph();
    summary = paragraph();
    var grid = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().span(4, 1).grab(true, true).applyTo(grid);
    GridLayoutFactory.fillDefaults().numColumns(2).equalWidth(true).spacing(14, 12).applyTo(grid);
    charts =
        List.of(
            new Chart(grid, "chart.bitrate", " kbit/s", 100, NetworkQuality.Metrics::kbps),
            new Chart(grid, "chart.roundTrip", " ms", 50, NetworkQuality.Metrics::roundTripMillis),
            new Chart(grid, "chart.loss", "%", 5, metrics -> metrics.lossFraction() * 100),
            new Chart(grid, "chart.frames", "/s", 30, NetworkQuality.Metrics::framesPerSecond));
  }

  void start() {
    refresh();
    poll();
  }

  private void poll() {
    if (!parent.isDisposed()) {
      if (parent.isVisible()) {
        refresh();
      }
      parent.getDisplay().timerExec(REFRESH_MILLIS, this::poll);
    }
  }

  private void refresh() {
    everyone = history.latest();
    String[] names =
        everyone.stream()
            .map(each -> each.isLocal() ? Texts.get("self", each.name()) : each.name())
            .toArray(String[]::new);
    if (!Arrays.equals(names, participants.getItems())) {
      participants.setItems(names);
    }
    Optional<Sample> shown = find(everyone, chosen).or(() -> everyone.stream().findFirst());
    int index = shown.map(everyone::indexOf).orElse(-1);
    if (index != participants.getSelectionIndex()) {
      participants.select(index);
    }
    participants.setEnabled(shown.isPresent());
    bars.show(shown.map(Sample::name).orElse(""), shown.map(Sample::quality));
    setText(advice, Advice.on(everyone));
    setText(summary, shown.map(Dashboard::summarise).orElse(""));

    List<List<Sample>> seconds = history.seconds();
    exports.forEach(button -> button.setEnabled(!seconds.isEmpty()));
    List<Optional<NetworkQuality.Metrics>> series =
        seconds.stream()
            .skip(Math.max(0, seconds.size() - Chart.SECONDS))
            .map(second -> shown.flatMap(now -> find(second, now.id())).flatMap(Sample::metrics))
            .toList();
    charts.forEach(chart -> chart.show(series));
  }

  private static String summarise(Sample sample) {
    if (sample.worstFlow().isEmpty()) {
      return Texts.get(sample.quality().levels().isEmpty() ? "summary.noDetails" : "summary.none");
    }
    NetworkQuality.Metrics metrics = sample.metrics().orElseThrow();
    return Texts.get(
        "summary",
        Texts.of("flow", sample.worstFlow().get()),
        Texts.of("route", metrics.route()),
        Texts.of("lane", metrics.lane()));
  }

  private static Optional<Sample> find(List<Sample> samples, String id) {
    return samples.stream().filter(each -> each.id().equals(id)).findFirst();
  }

  private Label paragraph() {
    var label = new Label(parent, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .span(4, 1)
        .grab(true, false)
        .hint(80, SWT.DEFAULT)
        .applyTo(label);
    return label;
  }

  private static void setText(Label label, String text) {
    String escaped = text.replace("&", "&&");
    if (!escaped.equals(label.getText())) {
      label.setText(escaped);
      label.requestLayout();
    }
  }

  private Button exportButton(String extension, Function<List<Sample>, String> format) {
    var button = new Button(parent, SWT.PUSH);
    button.setText(Texts.get("export." + extension));
    button.addListener(SWT.Selection, event -> export(extension, format));
    return button;
  }

  private void export(String extension, Function<List<Sample>, String> format) {
    var dialog = new FileDialog(parent.getShell(), SWT.SAVE);
    dialog.setText(Texts.get("export.title"));
    dialog.setFileName("network-quality." + extension);
    dialog.setOverwrite(true);
    String file = dialog.open();
    try {
      if (file != null) {
        Files.writeString(
            Path.of(file), format.apply(history.seconds().stream().flatMap(List::stream).toList()));
      }
    } catch (IOException e) {
      MessageDialog.openError(
          parent.getShell(), Texts.get("export.title"), Texts.get("export.failed", file));
    }
  }
}
