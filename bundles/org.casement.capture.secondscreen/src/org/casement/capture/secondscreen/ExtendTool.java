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

/** The command {@code extend}, which gives one guest a second screen of its own size. */
@Component
public final class ExtendTool implements Tool {
  private final SecondScreenProvider provider;

  @Activate
  public ExtendTool(@Reference SecondScreenProvider provider) {
    this.provider = provider;
  }

  @Override
  public Session open(Desk desk) {
    return new Extending(desk);
  }

  private final class Extending implements Session {
    private final Desk desk;
    private boolean stale;

    Extending(Desk desk) {
      this.desk = desk;
    }

    @Override
    public Map<String, String> commands() {
      return Map.of("extend", "extend ID [WxH|off]");
    }

    @Override
    @SuppressWarnings(
        "FutureReturnValueIgnored") // A track that fails to open tells the room itself.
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
            "Write extend ID WxH, with sides from %s to %s.".formatted(Size.LEAST, Size.MOST));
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
      review();
    }

    @Override
    public void attributesChanged(Participant participant) {
      review();
    }

    @Override
    public void participantDisconnected(RemoteParticipant participant) {
      screensOf(participant).forEach(LocalPublication::unpublish);
      review();
    }

    @Override
    public void localTrackPublished(LocalPublication publication) {
      review();
    }

    @Override
    public void localTrackUnpublished(LocalPublication publication) {
      review();
    }

    @Override
    public void close() {
      provider.setGuestsSize(Optional.empty());
    }

    private void review() {
      if (!stale) {
        stale = true;
        desk.later(0, this::offer);
      }
    }

    private void offer() {
      stale = false;
      List<RemoteParticipant> guests =
          desk.room().participants().stream().filter(each -> Size.of(each).isPresent()).toList();
      provider.setGuestsSize(guests.stream().findFirst().flatMap(Size::of));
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
