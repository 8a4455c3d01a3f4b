package org.casement.tool;

import java.io.IOException;
import java.util.Optional;

/**
 * The service that keeps a plug-in's JSON files in the data folder: for their owner alone, and
 * replaced in one step. Its methods block. An exception's message is a sentence for the user.
 */
public interface Store {
  /**
   * The text of the file's JSON object, or empty if there is no such file. One that holds no JSON
   * object is set aside, and counts as absent.
   *
   * @param name lower-case letters, digits, dots and hyphens, ending in {@code .json}
   */
  Optional<String> read(String name) throws IOException;

  /** The field {@code version} is the store's own. */
  void write(String name, String jsonObject) throws IOException;

  /**
   * For a file that makes no sense: it is kept under another name, and the user is told.
   *
   * @param why a part of a sentence, such as {@code it lists no devices}
   */
  void setAside(String name, String why) throws IOException;

  void delete(String name) throws IOException;
}
