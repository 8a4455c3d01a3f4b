package org.casement.room;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.regex.Pattern;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.casement.tool.Store;
import org.osgi.service.component.annotations.Component;

/** The {@link Store} in which plug-ins keep their files, in the data folder. */
@Component
public final class FolderStore implements Store {
  /** A plain file name, and none of the product's own. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?!(identity|settings|certificate|contacts|layout|plugins)\\.json)[a-z0-9][a-z0-9.-]*\\.json");

  private final DataFolder folder = DataFolder.ofThisProcess();

  @Override
  public Optional<String> read(String name) throws IOException {
    try {
      return folder.load(checked(name), JsonObject::toString);
    } catch (StorageException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void write(String name, String jsonObject) throws IOException {
    JsonObject content = JsonParser.parseString(jsonObject).getAsJsonObject();
    content.remove("version");
    try {
      folder.write(checked(name), content);
    } catch (StorageException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void setAside(String name, String why) throws IOException {
    try {
      folder.setAside(checked(name), why);
    } catch (StorageException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void delete(String name) throws IOException {
    Files.deleteIfExists(folder.path().resolve(checked(name)));
  }

  private static String checked(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException("A plug-in cannot have a file named " + name + ".");
    }
    return name;
  }
}
