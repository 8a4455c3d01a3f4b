package org.casement.workbench.widgets;

import org.casement.room.model.Guest;
import org.casement.workbench.text.Texts;
import org.eclipse.e4.ui.css.swt.CSSSWTConstants;
import org.eclipse.e4.ui.css.swt.dom.WidgetElement;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;

/**
 * Creates and adjusts the small controls that parts and dialogs have in common. Most expect a
 * parent with a grid layout.
 */
@SuppressWarnings("restriction")
public final class Widgets {
  /** The colour of the next thing to do. White text on it has enough contrast in either theme. */
  public static final Color ACCENT = new Color(0x25, 0x63, 0xc9);

  private static final int COPIED_MILLIS = 1_500;

  private Widgets() {}

  /**
   * Returns a composite that covers a part's frame, because e4 sometimes paints the frame itself in
   * the colour of the tab row.
   */
  public static Composite page(Composite frame) {
    frame.setLayout(new FillLayout());
    return new Composite(frame, SWT.NONE);
  }

  /** Text that wraps to the parent's width. */
  public static Label paragraph(Composite parent, String text) {
    var label = new Label(parent, SWT.WRAP);
    label.setText(escape(text));
    label.setLayoutData(fillWidth().create());
    style(label, "quiet");
    return label;
  }

  /**
   * One line. Where it does not fit, it ends in an ellipsis, and has the whole text as a tooltip.
   */
  public static CLabel line(Composite parent, String text, String style) {
    return asLine(new LineLabel(parent), text, style);
  }

  /** Like {@link #line}, but shortened in the middle, for a text whose end matters too. */
  public static CLabel lineKeepingItsEnd(Composite parent, String style) {
    return asLine(new CLabel(parent, SWT.NONE), "", style);
  }

  private static CLabel asLine(CLabel label, String text, String style) {
    label.setMargins(0, 0, 0, 0);
    label
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(e -> e.result = label.getText().replace("&&", "&")));
    setText(label, text);
    label.setLayoutData(fillWidth().create());
    style(label, style);
    return label;
  }

  public static Button button(Composite parent, String text, Runnable action) {
    var button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  /**
   * Marks a button as the one to press next. It does not become the default, which Enter presses.
   */
  public static void setPrimary(Button button, boolean primary) {
    if (primary != ACCENT.equals(button.getBackground())) {
      button.setBackground(primary ? ACCENT : null);
      button.setForeground(primary ? button.getDisplay().getSystemColor(SWT.COLOR_WHITE) : null);
    }
  }

  /** A composite that is as wide as its parent and scrolls when it is taller. */
  public static Composite scrolling(Composite parent) {
    var scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
    var content = new Composite(scroller, SWT.NONE);
    scroller.setContent(content);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    scroller.setShowFocusedControl(true);
    scroller.getVerticalBar().setIncrement(24);
    scroller.addListener(SWT.Resize, event -> reflow(content));
    return content;
  }

  /** Lays out a {@link #scrolling} composite again after its content has changed. */
  public static void reflow(Composite content) {
    var scroller = (ScrolledComposite) content.getParent();
    scroller.setMinHeight(content.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    content.layout(true, true);
  }

  public static GridDataFactory fillWidth() {
    return GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(40, SWT.DEFAULT);
  }

  /** A hidden control also gives up its space in the grid. */
  public static void setShown(Control control, boolean shown) {
    control.setVisible(shown);
    ((GridData) control.getLayoutData()).exclude = !shown;
  }

  public static void setText(CLabel label, String text) {
    label.setText(escape(text));
  }

  /** Sets what a screen reader says for the control. */
  public static void setAccessibleName(Control control, String name) {
    if (control instanceof Button) {
      // GTK's native buttons ignore the listener, so they get the name as a tooltip.
      control.setToolTipText(escape(name));
    }
    control
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = name));
  }

  public static void style(Control control, String cssClass) {
    control.setData(CSSSWTConstants.CSS_CLASS_NAME_KEY, cssClass);
    var engine = WidgetElement.getEngine(control);
    if (engine != null) {
      engine.applyStyles(control, true);
    }
  }

  public static void copyToClipboard(String text) {
    var clipboard = new Clipboard(Display.getCurrent());
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }

  /** Makes a button read "Copied" for a moment, and then restores its label. */
  public static void showCopied(Button button, String label) {
    button.setText(Texts.get("clipboard.copied"));
    button
        .getDisplay()
        .timerExec(
            COPIED_MILLIS,
            () -> {
              if (!button.isDisposed()) {
                button.setText(label);
              }
            });
  }

  /** Writes a guest's address and device. */
  public static String formatDetails(Guest guest) {
    String[] programAndSystem = guest.device().split(" on ", 2);
    String device =
        programAndSystem.length == 2
            ? Texts.get("guests.device", programAndSystem[0], programAndSystem[1])
            : guest.device();
    return Texts.get("guests.details", guest.address(), device);
  }

  /** Writes the six digits in two groups of three. */
  public static String formatDigits(String digits) {
    return digits.substring(0, 3) + " " + digits.substring(3);
  }

  /**
   * Makes any text safe for a label: SWT would read an ampersand as a mnemonic, and control
   * characters could break the line.
   */
  public static String escape(String text) {
    return LegacyActionTools.escapeMnemonics(text.replaceAll("\\p{Cc}", " "));
  }
}
