package org.casement.workbench.dialogs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.casement.concurrent.Threads;
import org.casement.doctor.Finding;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** Runs the doctor's checks in the background, and lists each finding as it arrives. */
final class FindingList {
  private final Composite list;
  private final Label summary;
  private final UiThread ui;
  private final List<Finding> findings = new ArrayList<>();

  FindingList(Composite parent, int height, UiThread ui) {
    this.ui = ui;
    list = Widgets.scrolling(parent);
    GridDataFactory.fillDefaults().grab(true, true).hint(680, height).applyTo(control());
    GridLayoutFactory.fillDefaults().numColumns(2).margins(14, 12).spacing(12, 8).applyTo(list);
    summary = Widgets.paragraph(list, "");
    Widgets.fillWidth().span(2, 1).applyTo(summary);
  }

  Control control() {
    return list.getParent();
  }

  /**
   * Replaces the list with the findings of {@code checks}. Unless the dialog has closed, {@code
   * done} then runs on the UI thread.
   */
  void run(Consumer<Consumer<Finding>> checks, Runnable done) {
    show(Texts.get("doctor.running"));
    Threads.start(
        "casement-doctor",
        () -> {
          checks.accept(finding -> update(() -> add(finding)));
          update(done);
        });
  }

  /** Replaces the list with a sentence. */
  void show(String text) {
    findings.clear();
    for (Control row : list.getChildren()) {
      if (row != summary) {
        row.dispose();
      }
    }
    setSummary(text);
  }

  void setSummary(String text) {
    summary.setText(Widgets.escape(text));
    Widgets.reflow(list);
  }

  List<Finding> findings() {
    return List.copyOf(findings);
  }

  static String statusOf(Finding finding) {
    return Texts.get(
        switch (finding.status()) {
          case OK -> "doctor.ok";
          case WARNING -> "doctor.warning";
          case FAILED -> "doctor.failed";
        });
  }

  private void add(Finding finding) {
    findings.add(finding);
    var mark = new Label(list, SWT.NONE);
    mark.setText(statusOf(finding));
    GridDataFactory.fillDefaults().applyTo(mark);
    Widgets.style(mark, finding.status() == Finding.Status.OK ? "" : "strong");
    Widgets.paragraph(list, finding.message());
    Widgets.reflow(list);
  }

  private void update(Runnable task) {
    ui.execute(
        () -> {
          if (!list.isDisposed()) {
            task.run();
          }
        });
  }
}
