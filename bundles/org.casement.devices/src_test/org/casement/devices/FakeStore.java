package org.casement.devices;

import java.io.IOException;
import java.util.Optional;
import org.casement.tool.Store;

/** Keeps one file in memory. */
final class FakeStore implements Store {
  Optional<String> file = Optional.empty();
  Optional<String> setAside = Optional.empty();
  boolean unreadable;

  @Override
  public Optional<String> read(String name) throws IOException {
    if (unreadable) {
      throw new IOException("The file cannot be read.");
    }
    return file;
  }

  @Override
  public void write(String name, String jsonObject) {
    file = Optional.of(jsonObject);
  }

  @Override
  public void setAside(String name, String why) {
    setAside = file;
    delete(name);
  }

  @Override
  public void delete(String name) {
    file = Optional.empty();
  }
}
