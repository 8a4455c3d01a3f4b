package org.casement.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.casement.tool.Action;
import org.casement.tool.ChatCard;
import org.casement.tool.Desk;

/** A file that the user is shown, on its way in or out. It belongs to the tool's thread. */
abstract class ListedFile {
  /** What commands call it, such as {@code f1}. */
  final String id;

  final FileInfo info;
  final Desk desk;

  ListedFile(String id, FileInfo info, Desk desk) {
    this.id = id;
    this.info = info;
    this.desk = desk;
  }

  abstract ChatCard card();

  abstract boolean isTransferring();

  /** Announces how far it has come. Call it once a second. */
  abstract void reportProgress();

  abstract boolean canCancel();

  abstract void cancel();

  /** Whether nothing more can happen to it. */
  abstract boolean isOver();

  final ChatCard card(String author, List<String> lines, int percent, Action... actions) {
    return new ChatCard("files." + id, author, info.name(), lines, percent, List.of(actions));
  }

  final void announce(String event, Map<String, String> own, String sentence) {
    Map<String, String> fields = new HashMap<>(own);
    fields.put("file", id);
    fields.put("name", info.name());
    fields.put("size", Long.toString(info.size()));
    desk.announce(event, fields, sentence);
  }
}
