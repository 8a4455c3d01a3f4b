package org.casement.capture.secondscreen;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.Participant;
import org.casement.room.api.RefusedException;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.TrackRequest;
import org.casement.tool.Action;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Provides the command {@code extend}, which gives one guest a virtual monitor of the size of its
 * own screen.
 */
@Component
public final class ExtendTool implements Tool {
  private final SecondScreenProvider provider;

  @Activate
  public ExtendTool(@Reference SecondScreenProvider provider) {
    this.provider = provider;
  }

  @Override
  public Session open(Desk desk) {
    return new ExtendSession(desk);
  }

  private final class ExtendSession implements Session {
    private final Desk desk;
    private boolean updatePending;

    ExtendSession(Desk desk) {
      this.desk = desk;
    }

    @Override
    public Map<String, String> commands() {
      return Map.of("extend", "extend ID [WxH|off]");
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The room reports a track that fails to open.
    public void perform(String command, String argument) throws RefusedException {
      String[] words = (argument + " ").split("\\s+", 2);
      RemoteParticipant guest =
          desk.room().participants().stream()
              .filter(each -> each.id().equals(words[0]))
              .findFirst()
              .orElseThrow(
                  () ->
                      new RefusedException(
                          "unknownParticipant",
                          "Nobody with the id \"" + words[0] + "\" is in the room."));
      boolean off = words[1].strip().equals("off");
      Optional<Size> size = words[1].isBlank() ? Size.of(guest) : Size.parse(words[1]);
      if (!off && size.isEmpty()) {
        throw new RefusedException(
            "usage",
            "Write extend ID WxH, with sides from %s to %s."
                .formatted(Size.MIN_SIDE, Size.MAX_SIDE));
      }
      screensOf(guest).forEach(LocalPublication::unpublish);
      size.ifPresent(
          chosen ->
              desk.room()
                  .localParticipant()
                  .publish(
                      TrackRequest.video(SecondScreenProvider.SCHEME + ":" + chosen)
                          .onlyFor(guest)));
    }

    @Override
    public void participantConnected(RemoteParticipant participant) {
      scheduleUpdate();
    }

    @Override
    public void attributesChanged(Participant participant) {
      scheduleUpdate();
    }

    @Override
    public void participantDisconnected(RemoteParticipant participant) {
      screensOf(participant).forEach(LocalPublication::unpublish);
      scheduleUpdate();
    }

    @Override
    public void localTrackPublished(LocalPublication publication) {
      scheduleUpdate();
    }

    @Override
    public void localTrackUnpublished(LocalPublication publication) {
      scheduleUpdate();
    }

    @Override
    public void close() {
      provider.setGuestSize(Optional.empty());
    }

    private void scheduleUpdate() {
      if (!updatePending) {
        updatePending = true;
        desk.later(0, this::updateActions);
      }
    }

    private void updateActions() {
      updatePending = false;
      List<RemoteParticipant> guests =
          desk.room().participants().stream().filter(each -> Size.of(each).isPresent()).toList();
      provider.setGuestSize(guests.stream().findFirst().flatMap(Size::of));
      desk.offer(
          guests.stream()
              .map(
                  guest ->
                      screensOf(guest).findAny().isPresent()
                          ? Action.about(guest, "Stop Extending", "extend " + guest.id() + " off")
                          : Action.about(
                              guest, "Extend My Desktop to This Device", "extend " + guest.id()))
              .toList());
    }

    private Stream<LocalPublication> screensOf(Participant guest) {
      return desk.room().localParticipant().publications().stream()
          .filter(
              each ->
                  each.audience().equals(guest.id())
                      && each.source().startsWith(SecondScreenProvider.SCHEME));
    }
  }
}
