package org.casement.workbench.parts;

import org.eclipse.e4.ui.css.swt.CSSSWTConstants;
import org.eclipse.e4.ui.css.swt.dom.WidgetElement;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** Small controls that the parts have in common. Each expects a parent with a grid layout. */
@SuppressWarnings("restriction")
final class Widgets {
  private Widgets() {}

  /** Fills a part's frame, which itself takes on the colour of the tab row at times. */
  static Composite page(Composite frame) {
    frame.setLayout(new FillLayout());
    return new Composite(frame, SWT.NONE);
  }

  /** Text that wraps to the parent's width. */
  static Label paragraph(Composite parent, String text) {
    var label = new Label(parent, SWT.WRAP);
    label.setText(literal(text));
    label.setLayoutData(across().create());
    style(label, "quiet");
    return label;
  }

  /** One line, shortened with an ellipsis where it does not fit. */
  static CLabel line(Composite parent, String text, String style) {
    var label = new CLabel(parent, SWT.NONE);
    label.setMargins(0, 0, 0, 0);
    label
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(e -> e.result = label.getText().replace("&&", "&")));
    setText(label, text);
    label.setLayoutData(across().create());
    style(label, style);
    return label;
  }

  static Button button(Composite parent, String text, Runnable action) {
    var button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  /** A composite that is as wide as its parent and scrolls when it is taller. */
  static Composite scrolling(Composite parent) {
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

  static void reflow(Composite content) {
    var scroller = (ScrolledComposite) content.getParent();
    scroller.setMinHeight(content.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
    content.layout(true, true);
  }

  static GridDataFactory across() {
    return GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(40, SWT.DEFAULT);
  }

  static void show(Control control, boolean shown) {
    control.setVisible(shown);
    ((GridData) control.getLayoutData()).exclude = !shown;
  }

  static void setText(CLabel label, String text) {
    label.setText(literal(text));
  }

  /** What a screen reader says for the control. */
  static void name(Control control, String name) {
    if (control instanceof Button) {
      // GTK's own buttons ignore the listener, so they say it in a tooltip.
      control.setToolTipText(literal(name));
    }
    control
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = name));
  }

  static void style(Control control, String cssClass) {
    control.setData(CSSSWTConstants.CSS_CLASS_NAME_KEY, cssClass);
    var engine = WidgetElement.getEngine(control);
    if (engine != null) {
      engine.applyStyles(control, true);
    }
  }

  static String spaced(String digits) {
    return digits.substring(0, 3) + " " + digits.substring(3);
  }

  /** SWT would take an ampersand for a mnemonic. */
  static String literal(String text) {
    return LegacyActionTools.escapeMnemonics(text.replaceAll("\\p{Cc}", " "));
  }
}
