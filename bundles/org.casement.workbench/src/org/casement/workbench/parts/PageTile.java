package org.casement.workbench.parts;

import java.util.Arrays;
import java.util.Optional;
import org.casement.capture.Frame;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Images;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** One place in a {@link PageStrip}: a button with a page's thumbnail, above the page's number. */
final class PageTile {
  static final int WIDTH = 112;
  static final int HEIGHT = 63;

  private static final Frame PLACEHOLDER = grey(WIDTH * 2, HEIGHT * 2);

  final Composite tile;
  final Button button;
  final CLabel number;

  private int page;
  private boolean marked;
  private @Nullable Frame shown;

  PageTile(Composite parent) {
    tile = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(tile);
    button = new Button(tile, SWT.TOGGLE);
    number = Widgets.line(tile, "0", "tile");
    number.setAlignment(SWT.CENTER);
    button
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(e -> e.result = name()));
    button.addListener(SWT.Dispose, event -> button.getImage().dispose());
    setThumbnail(PLACEHOLDER);
  }

  int page() {
    return page;
  }

  void show(int next, boolean current, Optional<Frame> thumbnail) {
    if (next != page) {
      page = next;
      number.setText(name());
      // GTK ignores the accessible name of a button, and reads out its tooltip.
      button.setToolTipText(name());
    }
    button.setSelection(current);
    if (current != marked) {
      marked = current;
      Widgets.style(number, current ? "chosen" : "tile");
    }
    setThumbnail(thumbnail.orElse(PLACEHOLDER));
  }

  private String name() {
    return Texts.get("preview.page", page);
  }

  private void setThumbnail(Frame frame) {
    if (frame.equals(shown)) {
      return;
    }
    shown = frame;
    Images.setThumbnail(button, frame, WIDTH, HEIGHT);
  }

  private static Frame grey(int width, int height) {
    int[] pixels = new int[width * height];
    Arrays.fill(pixels, 0x7d8899);
    return new Frame(width, height, pixels);
  }
}
