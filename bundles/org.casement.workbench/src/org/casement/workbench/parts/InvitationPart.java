package org.casement.workbench.parts;

import jakarta.inject.Inject;
import java.util.Optional;
import org.casement.doctor.Doctor;
import org.casement.room.model.RoomOptions;
import org.casement.room.model.RoomState;
import org.casement.room.model.RoomState.Links;
import org.casement.workbench.capture.SecretControls;
import org.casement.workbench.dialogs.TeamServerDialog;
import org.casement.workbench.state.CurrentRoom;
import org.casement.workbench.state.Observers;
import org.casement.workbench.state.RoomSettings;
import org.casement.workbench.state.Step;
import org.casement.workbench.state.UiThread;
import org.casement.workbench.text.Texts;
import org.casement.workbench.widgets.QrCanvas;
import org.casement.workbench.widgets.Widgets;
import org.eclipse.e4.core.contexts.IEclipseContext;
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
 * The Invitation view: the QR code, the link, the short link, which of the host's addresses they
 * use, and who can reach them.
 */
public final class InvitationPart {

  private final CurrentRoom room;
  private final RoomSettings settings;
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
  private final Composite reachRow;
  private final Label reach;
  private @Nullable Links shown;

  @Inject
  public InvitationPart(
      Composite frame,
      CurrentRoom room,
      RoomSettings settings,
      Observers observers,
      SecretControls secrets,
      IEclipseContext context,
      UiThread ui) {
    this.room = room;
    this.settings = settings;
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
    link = field(content, Texts.get("invitation.link"), SWT.BORDER, 1);
    copy = Widgets.button(content, Texts.get("invitation.copy"), this::copyLink);
    PluginRow.sizeButton(copy);
    // People type this one, so all of it must show.
    shortLink = field(content, Texts.get("invitation.shortLink"), SWT.WRAP, 2);
    Widgets.style(shortLink, "typed");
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
    reachRow = new Composite(parent, SWT.NONE);
    Widgets.fillWidth().applyTo(reachRow);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(8, 0).applyTo(reachRow);
    reach = Widgets.paragraph(reachRow, "");

    // The doctor is looked up on demand, because it is replaced whenever a provider comes or goes.
    Widgets.button(
        reachRow,
        Texts.get("invitation.server"),
        () ->
            new TeamServerDialog(frame.getShell(), context.get(Doctor.class), settings, secrets, ui)
                .open());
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
      qr.setText(links.compactLink());
      link.setText(links.compactLink());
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
    Widgets.setPrimary(copy, Step.next(room).equals(Optional.of(Step.INVITE)));
    idle.setText(Texts.get(room.state().isPresent() ? "invitation.guest" : "invitation.idle"));
    Widgets.setShown(idle, links == null);
    Widgets.setShown(content, links != null);
    reach.setText(Widgets.escape(links == null ? describeSetting() : describeReach(links)));
    Widgets.setShown(reachRow, links != null || room.state().isEmpty());
    content.getParent().layout(true, true);
  }

  private static String describeReach(Links links) {
    return Texts.get(
        switch (links.reach()) {
          case COMPUTER -> "invitation.reach.computer";
          case NETWORK -> "invitation.reach.network";
          case MIXED -> "invitation.reach.mixed";
          case ANYWHERE ->
              links.backend().equals("lan")
                  ? "invitation.reach.public"
                  : "invitation.reach.anywhere";
        });
  }

  private String describeSetting() {
    boolean own = settings.get(RoomOptions.SIGNALING, "lan").equals("lan");
    return Texts.get(own ? "invitation.server.none" : "invitation.server.set");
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

  private static Text field(Composite parent, String name, int style, int columns) {
    caption(parent, name);
    var text = new Text(parent, style | SWT.READ_ONLY);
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
