package org.casement.workbench.parts;

import java.util.Set;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.SourceSelection;
import org.casement.workbench.text.Phrases;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.Images;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;

/**
 * Shows one source's thumbnail and title. A click selects the source, and a double click shares it.
 */
final class SourceTile {
  static final int WIDTH = 176;
  static final int HEIGHT = 99;

  private final SourceSelection selection;
  private final Composite tile;
  private final Button button;
  private final CLabel title;
  private SourceInfo source;

  SourceTile(Composite parent, SourceInfo first, SourceSelection selection, Observers observers) {
    this.selection = selection;
    source = first;
    tile = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(3, 3).spacing(0, 3).applyTo(tile);
    button = new Button(tile, SWT.TOGGLE);
    title = Widgets.line(tile, Phrases.title(first.title()), "");
    title.setAlignment(SWT.CENTER);
    button
        .getAccessible()
        .addAccessibleListener(
            AccessibleListener.getNameAdapter(e -> e.result = Phrases.title(source.title())));
    button.addListener(SWT.Selection, event -> selection.select(source));
    title.addListener(SWT.MouseDown, event -> selection.select(source));
    button.addListener(SWT.MouseDoubleClick, event -> selection.shareSelected());
    button.addListener(SWT.Dispose, event -> button.getImage().dispose());
    button.setImage(placeholderOf(first).createImage());
    observers.add(tile, () -> update(source));
  }

  void update(SourceInfo latest) {
    source = latest;
    boolean shared = selection.isShared(source);
    boolean selected = selection.isSelected(source);
    button.setSelection(selected);
    button.setToolTipText(Widgets.escape(Phrases.title(source.title())));
    Widgets.setText(
        title,
        shared
            ? Texts.get("sources.shared", Phrases.title(source.title()))
            : Phrases.title(source.title()));
    Widgets.style(title, selected ? "chosen" : "tile");
    Widgets.style(tile, selected ? "chosen" : "tile");
  }

  /** The frame has up to twice the tile's size, for HiDPI screens. */
  void setThumbnail(Frame frame) {
    if (button.isDisposed()) {
      return;
    }
    Images.setThumbnail(button, frame, WIDTH, HEIGHT);
  }

  /** Cameras have no thumbnail, and under Wayland nothing has one. */
  private static ImageDescriptor placeholderOf(SourceInfo source) {
    String kind = Set.of("camera", "window").contains(source.scheme()) ? source.scheme() : "screen";
    return ImageDescriptor.createFromURL(
        SourceTile.class.getResource("/icons/tile-" + kind + ".svg"));
  }

  void dispose() {
    if (selection.isSelected(source)) {
      selection.select(null);
    }
    tile.dispose();
  }
}
