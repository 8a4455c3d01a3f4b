package org.casement.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintStream;
import java.util.List;
import org.casement.room.model.Problem;
import org.casement.room.protocol.JsonFields;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes each event as a line of JSON or as text for people. */
final class Output {
  private static final Logger LOG = LoggerFactory.getLogger(Output.class);

  /** An event's JSON form, built field by field. */
  static final class Event {
    private final JsonObject json = new JsonObject();

    Event(String name) {
      json.addProperty("event", name);
    }

    Event with(String key, String value) {
      json.addProperty(key, value);
      return this;
    }

    Event with(String key, List<String> values) {
      var array = new JsonArray();
      values.forEach(array::add);
      json.add(key, array);
      return this;
    }

    Event with(JsonFields fields) {
      JsonParser.parseString(fields.toString()).getAsJsonObject().asMap().forEach(json::add);
      return this;
    }

    Event with(String key, int value) {
      json.addProperty(key, value);
      return this;
    }
  }

  private final boolean json;
  private final PrintStream out;
  private final PrintStream err;

  Output(boolean json, PrintStream out, PrintStream err) {
    this.json = json;
    this.out = out;
    this.err = err;
  }

  boolean isJson() {
    return json;
  }

  void print(Event event, String text) {
    out.println(json ? event.json.toString() : printable(text));
  }

  void printForScripts(Event event) {
    if (json) {
      out.println(event.json);
    }
  }

  /**
   * Prints nothing with {@code --json}. Terminal codes pass unfiltered, so the text must be our
   * own.
   */
  void printForPeople(String text) {
    if (!json) {
      out.println(text);
    }
  }

  void error(Problem problem, String message) {
    printProblem("error", problem, message, "casement: ");
  }

  void warning(Problem problem, String message) {
    printProblem("warning", problem, message, "casement: warning: ");
  }

  private void printProblem(String event, Problem problem, String message, String prefix) {
    // Only the code is logged, because the message may quote typed text or a window title.
    LOG.info("Reported the {} {}", event, problem.code());
    if (json) {
      print(new Event(event).with("code", problem.code()).with("message", message), message);
    }
    err.println(prefix + printable(message));
  }

  /**
   * Removes control characters. Names and window titles come from others, and must not control the
   * terminal.
   */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
