package org.casement.workbench.parts;

import jakarta.inject.Inject;
import org.casement.room.RoomOptions;
import org.casement.room.RoomState;
import org.casement.room.RoomState.Links;
import org.casement.workbench.Confidences;
import org.casement.workbench.Sharing;
import org.casement.workbench.Texts;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The QR code, the link and the short link, and the address that they carry. */
public final class InvitationPart {
  private static final int COPIED_MILLIS = 1_500;

  private final Sharing sharing;
  private final Label idle;
  private final Composite content;
  private final QrCanvas qr;
  private final Text link;
  private final Button copy;
  private final Text shortLink;
  private final Label addressLabel;
  private final Combo address;
  private final Button secure;
  private final Label fingerprint;
  private @Nullable Links shown;

  @Inject
  public InvitationPart(Composite frame, Sharing sharing, Confidences confidences) {
    this.sharing = sharing;
    Composite parent = Widgets.page(frame);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(parent);
    idle = Widgets.paragraph(parent, Texts.get("invitation.idle"));
    content = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(content);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(8, 6).applyTo(content);
    confidences.guard(content, () -> true);
    qr = new QrCanvas(content);
    Widgets.name(qr.canvas, Texts.get("invitation.qr"));
    GridDataFactory.fillDefaults().span(3, 1).grab(true, true).applyTo(qr.canvas);
    link = field(content, Texts.get("invitation.link"), 1);
    copy = Widgets.button(content, Texts.get("invitation.copy"), this::copyLink);
    GridDataFactory.swtDefaults().hint(80, SWT.DEFAULT).applyTo(copy);
    shortLink = field(content, Texts.get("invitation.shortLink"), 2);
    addressLabel = caption(content, Texts.get("invitation.address"));
    address = new Combo(content, SWT.READ_ONLY);
    Widgets.across().span(2, 1).applyTo(address);
    address.addListener(SWT.Selection, event -> selectAddress());
    secure = new Button(content, SWT.CHECK);
    secure.setText(Texts.get("invitation.secure"));
    secure.setToolTipText(Texts.get("invitation.secure.hint"));
    Widgets.across().span(3, 1).applyTo(secure);
    secure.addListener(
        SWT.Selection,
        event -> sharing.store(RoomOptions.HTTPS, secure.getSelection() ? "true" : ""));
    fingerprint = Widgets.paragraph(content, "");
    Widgets.across().span(3, 1).applyTo(fingerprint);
    sharing.observe(content, this::update);
  }

  public static void copy(Display display, String text) {
    var clipboard = new Clipboard(display);
    clipboard.setContents(new Object[] {text}, new Transfer[] {TextTransfer.getInstance()});
    clipboard.dispose();
  }

  @Focus
  void focus() {
    if (!copy.setFocus()) {
      content.getParent().setFocus();
    }
  }

  private void update() {
    Links links = sharing.state().flatMap(RoomState::links).orElse(null);
    if (links != null && !links.equals(shown)) {
      qr.setText(links.link());
      link.setText(links.link());
      shortLink.setText(
          links.shortLink().isEmpty()
              ? Texts.get("invitation.shortLink.retired")
              : links.shortLink());
      address.setItems(
          links.entrances().stream()
              .map(way -> Texts.get("invitation.way", way.page().getHost(), way.label()))
              .toArray(String[]::new));
      address.select(links.entrances().indexOf(links.entrance()));
      Widgets.show(addressLabel, links.entrances().size() > 1);
      Widgets.show(address, links.entrances().size() > 1);
      secure.setSelection(links.link().startsWith("https"));
      Widgets.show(secure, links.canBeSecure());
      fingerprint.setText(
          Texts.get("invitation.fingerprint", links.fingerprint().replace(':', ' ')));
      Widgets.show(fingerprint, !links.fingerprint().isEmpty());
    }
    shown = links;
    idle.setText(
        Texts.get(sharing.state().isPresent() ? "invitation.visiting" : "invitation.idle"));
    Widgets.show(idle, links == null);
    Widgets.show(content, links != null);
    content.getParent().layout(true, true);
  }

  private void copyLink() {
    copy(copy.getDisplay(), link.getText());
    copy.setText(Texts.get("invitation.copied"));
    copy.getDisplay()
        .timerExec(
            COPIED_MILLIS,
            () -> {
              if (!copy.isDisposed()) {
                copy.setText(Texts.get("invitation.copy"));
              }
            });
  }

  private void selectAddress() {
    if (shown != null) {
      String host = shown.entrances().get(address.getSelectionIndex()).page().getHost();
      sharing.asHost(room -> room.selectAddress(host));
    }
  }

  private static Text field(Composite parent, String name, int columns) {
    caption(parent, name);
    var text = new Text(parent, SWT.BORDER | SWT.READ_ONLY);
    Widgets.name(text, name);
    Widgets.across().span(columns, 1).applyTo(text);
    return text;
  }

  private static Label caption(Composite parent, String text) {
    var label = new Label(parent, SWT.NONE);
    label.setText(text);
    GridDataFactory.swtDefaults().applyTo(label);
    return label;
  }
}
