package org.casement.workbench.bar;

import org.casement.workbench.state.ChatLog;
import org.casement.workbench.state.Request;

/** One block that the bar shows beside its row of buttons. Equal cards look the same. */
sealed interface Card {
  /** Whether it shows a name, digits or chat, which guests must not see. */
  default boolean isPrivate() {
    return false;
  }

  /** A request, with its answers. */
  record Asking(Request request) implements Card {
    @Override
    public boolean isPrivate() {
      return true;
    }
  }

  /** The requests for which there is no room. */
  record MoreWaiting(int count) implements Card {}

  /** A chat message. */
  record Message(ChatLog.Entry entry) implements Card {
    @Override
    public boolean isPrivate() {
      return true;
    }
  }

  /** The chat is open, and empty. */
  record NoMessages() implements Card {}

  /** Someone has begun to record. The name is empty where guests could read it. */
  record Recording(String name) implements Card {
    @Override
    public boolean isPrivate() {
      return !name.isEmpty();
    }
  }

  /** Why guests do not see something. It may name a window or a file. */
  record Warning(String text) implements Card {
    @Override
    public boolean isPrivate() {
      return true;
    }
  }

  /** Stands for requests and chat where guests could read them. */
  record Withheld(int requests, boolean unreadChat) implements Card {}
}
