package org.casement.storage;

import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;

/**
 * Changes one value in the text of {@code settings.json}, and leaves the user's comments in place.
 */
final class SettingsEdit {
  /**
   * A JSON object's member, given by the indexes of its name's token and of its value's last token.
   */
  private record Member(int name, int last) {
    int value() {
      return name + 2;
    }
  }

  private final String text;
  private final List<MatchResult> tokens;

  SettingsEdit(String text) {
    this.text = text;
    tokens = JsonTokens.of(text);
  }

  /**
   * Returns the text with the key set, or removed if the value is empty. Unusual syntax can defeat
   * the edit, so the caller must check the result.
   */
  String with(String section, String key, String value) {
    List<Member> sections =
        named(section, 0).stream().filter(member -> is(member.value(), "{")).toList();
    List<Member> found =
        sections.stream().flatMap(each -> named(key, each.value()).stream()).toList();
    if (value.isEmpty()) {
      return found.isEmpty()
          ? text
          : new SettingsEdit(without(found.get(0))).with(section, key, "");
    }
    if (!found.isEmpty()) {
      Member last = found.get(found.size() - 1);
      return text.substring(0, tokens.get(last.value()).start())
          + quoted(value)
          + text.substring(tokens.get(last.last).end());
    }
    String entry = "\n    " + quoted(key) + ": " + quoted(value);
    return sections.isEmpty()
        ? prepended(0, "\n  " + quoted(section) + ": {" + entry + "\n  }")
        : prepended(sections.get(0).value(), entry);
  }

  private List<Member> named(String name, int opening) {
    List<Member> members = new ArrayList<>();
    for (int at = opening + 1; is(at + 1, ":"); ) {
      var member = new Member(at, endOfValue(at + 2));
      if (tokens.get(at).group().replaceAll("^[\"']|[\"']$", "").equals(name)) {
        members.add(member);
      }
      at = is(member.last + 1, ",") ? member.last + 2 : tokens.size();
    }
    return members;
  }

  private int endOfValue(int first) {
    int depth = 0;
    for (int at = first; at < tokens.size(); at++) {
      depth += is(at, "{") || is(at, "[") ? 1 : is(at, "}") || is(at, "]") ? -1 : 0;
      if (depth <= 0) {
        return at;
      }
    }
    return tokens.size() - 1;
  }

  private String without(Member member) {
    var result = new StringBuilder(text);
    boolean commaFollows = is(member.last + 1, ",");
    if (commaFollows) {
      result.deleteCharAt(tokens.get(member.last + 1).start());
    }
    result.delete(tokens.get(member.name).start(), tokens.get(member.last).end());
    if (!commaFollows && is(member.name - 1, ",")) {
      result.deleteCharAt(tokens.get(member.name - 1).start());
    }
    return result.toString();
  }

  private String prepended(int opening, String entry) {
    int at = tokens.get(opening).end();
    return text.substring(0, at) + entry + (is(opening + 1, "}") ? "" : ",") + text.substring(at);
  }

  private boolean is(int token, String piece) {
    return token < tokens.size() && tokens.get(token).group().equals(piece);
  }

  private static String quoted(String text) {
    return new JsonPrimitive(text).toString();
  }
}
