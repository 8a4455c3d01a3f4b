package org.casement.workbench.parts;

import jakarta.inject.Inject;
import org.casement.room.model.RoomOptions;
import org.casement.room.model.RoomState;
import org.casement.room.model.RoomState.Links;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.QrCanvas;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.ui.di.Focus;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/**
 * The Invitation view: the QR code, the link, the short link, and which of the host's addresses
 * they use.
 */
public final class InvitationPart {

  private final CurrentRoom room;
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
  public InvitationPart(
      Composite frame,
      CurrentRoom room,
      RoomSettings settings,
      Observers observers,
      SecretControls secrets) {
    this.room = room;
    Composite parent = Widgets.page(frame);
    GridLayoutFactory.fillDefaults().margins(12, 8).applyTo(parent);
    idle = Widgets.paragraph(parent, Texts.get("invitation.idle"));
    content = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(content);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(8, 6).applyTo(content);
    secrets.add(content, () -> true);
    qr = new QrCanvas(content);
    Widgets.setAccessibleName(qr.canvas, Texts.get("invitation.qr"));
    GridDataFactory.fillDefaults().span(3, 1).grab(true, true).applyTo(qr.canvas);
    link = field(content, Texts.get("invitation.link"), 1);
    copy = Widgets.button(content, Texts.get("invitation.copy"), this::copyLink);
    GridDataFactory.swtDefaults().hint(80, SWT.DEFAULT).applyTo(copy);
    shortLink = field(content, Texts.get("invitation.shortLink"), 2);
    addressLabel = caption(content, Texts.get("invitation.address"));
    address = new Combo(content, SWT.READ_ONLY);
    Widgets.fillWidth().span(2, 1).applyTo(address);
    address.addListener(SWT.Selection, event -> selectAddress());
    secure = new Button(content, SWT.CHECK);
    secure.setText(Texts.get("invitation.secure"));
    secure.setToolTipText(Texts.get("invitation.secure.hint"));
    Widgets.fillWidth().span(3, 1).applyTo(secure);
    secure.addListener(
        SWT.Selection,
        event -> settings.store(RoomOptions.HTTPS, secure.getSelection() ? "true" : ""));
    fingerprint = Widgets.paragraph(content, "");
    Widgets.fillWidth().span(3, 1).applyTo(fingerprint);
    observers.add(content, this::update);
  }

  @Focus
  void focus() {
    if (!copy.setFocus()) {
      content.getParent().setFocus();
    }
  }

  private void update() {
    Links links = room.state().flatMap(RoomState::links).orElse(null);
    if (links != null && !links.equals(shown)) {
      qr.setText(links.link());
      link.setText(links.link());
      shortLink.setText(
          links.shortLink().isEmpty()
              ? Texts.get("invitation.shortLink.retired")
              : links.shortLink());
      address.setItems(
          links.entrances().stream()
              .map(
                  entrance ->
                      Texts.get(
                          "invitation.address.item", entrance.page().getHost(), entrance.label()))
              .toArray(String[]::new));
      address.select(links.entrances().indexOf(links.entrance()));
      Widgets.setShown(addressLabel, links.entrances().size() > 1);
      Widgets.setShown(address, links.entrances().size() > 1);
      secure.setSelection(links.link().startsWith("https"));
      Widgets.setShown(secure, links.canBeSecure());
      fingerprint.setText(
          Texts.get("invitation.fingerprint", links.fingerprint().replace(':', ' ')));
      Widgets.setShown(fingerprint, !links.fingerprint().isEmpty());
    }
    shown = links;
    idle.setText(Texts.get(room.state().isPresent() ? "invitation.guest" : "invitation.idle"));
    Widgets.setShown(idle, links == null);
    Widgets.setShown(content, links != null);
    content.getParent().layout(true, true);
  }

  private void copyLink() {
    Widgets.copyToClipboard(link.getText());
    Widgets.showCopied(copy, Texts.get("invitation.copy"));
  }

  private void selectAddress() {
    if (shown != null) {
      String host = shown.entrances().get(address.getSelectionIndex()).page().getHost();
      room.hostCommand(hosted -> hosted.selectAddress(host));
    }
  }

  private static Text field(Composite parent, String name, int columns) {
    caption(parent, name);
    var text = new Text(parent, SWT.BORDER | SWT.READ_ONLY);
    Widgets.setAccessibleName(text, name);
    Widgets.fillWidth().span(columns, 1).applyTo(text);
    return text;
  }

  private static Label caption(Composite parent, String text) {
    var label = new Label(parent, SWT.NONE);
    label.setText(text);
    GridDataFactory.swtDefaults().applyTo(label);
    return label;
  }
}
