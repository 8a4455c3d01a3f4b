package org.casement.tool;

import java.io.IOException;
import java.util.Optional;

/**
 * Keeps a plug-in's JSON files in Casement's data folder. Files are readable by their owner only,
 * and are replaced atomically.
 *
 * <p>Casement registers this service. Its methods block. An exception's message is a sentence for
 * the user.
 */
public interface Store {
  /**
   * Returns the text of the file's JSON object, or empty if there is no such file. A file that
   * holds no JSON object is {@linkplain #setAside set aside}, and counts as absent.
   *
   * @param name lower-case letters, digits, dots and hyphens, ending in {@code .json}
   */
  Optional<String> read(String name) throws IOException;

  /**
   * Creates or replaces the file. The top-level field {@code version} is reserved for the store.
   */
  void write(String name, String jsonObject) throws IOException;

  /**
   * Renames a damaged file so that it is not overwritten, and tells the user.
   *
   * @param why a part of a sentence, such as {@code it lists no devices}
   */
  void setAside(String name, String why) throws IOException;

  void delete(String name) throws IOException;
}
