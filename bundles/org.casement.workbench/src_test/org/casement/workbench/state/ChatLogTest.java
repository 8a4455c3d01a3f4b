package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChatLogTest {
  private final ChatLog chat = new ChatLog();

  @Test
  void onlyTheLatestMessagesAreKept() {
    for (int i = 0; i <= 300; i++) {
      chat.add("Ada", String.valueOf(i));
    }

    assertThat(chat.entries())
        .extracting(ChatLog.Entry::text)
        .hasSize(300)
        .startsWith("1")
        .endsWith("300");
  }

  @Test
  void aRepeatedMessageIsANewEntry() {
    chat.add("Ada", "Yes");
    chat.add("Ada", "Yes");

    assertThat(chat.entries()).hasSize(2).doesNotHaveDuplicates();
  }
}
