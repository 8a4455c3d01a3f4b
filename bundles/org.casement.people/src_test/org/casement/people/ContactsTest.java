package org.casement.people;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContactsTest {
  @Test
  void theFirstReleasesContactsAreKnown(@TempDir Path folder) throws Exception {
    Files.copy(
        Path.of(
            System.getProperty("casement.root"), "releng/fixtures/version-1/data/contacts.json"),
        folder.resolve("contacts.json"));
    var contacts = new Contacts(new DataFolder(folder));

    assertThat(contacts.remember("other", "Other")).isEmpty();

    assertThat(contacts.knows("k".repeat(43), "Laptop")).isTrue();
    assertThat(contacts.knows("k".repeat(43), "Other")).isFalse();
  }
}
