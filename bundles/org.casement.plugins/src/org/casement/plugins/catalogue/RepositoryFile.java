package org.casement.plugins.catalogue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import org.casement.plugins.Kind;
import org.casement.plugins.PluginException;
import org.casement.plugins.PluginInfo;
import org.casement.plugins.fetch.Location;
import org.casement.storage.DataFolder;
import org.casement.storage.StorageException;
import org.osgi.framework.Version;

/**
 * Reads and writes {@code repositories.json}: the user's repositories, each with what it offered
 * when it was last read.
 */
record RepositoryFile(DataFolder folder) {
  private static final String FILE = "repositories.json";
  private static final String REPOSITORIES = "repositories";

  record Repository(Location location, List<PluginInfo> offers) {}

  List<Repository> read() throws PluginException {
    try {
      return folder.load(FILE, this::parse).orElse(List.of());
    } catch (StorageException e) {
      throw new PluginException(String.valueOf(e.getMessage()), e);
    }
  }

  void write(List<Repository> repositories) throws PluginException {
    var list = new JsonArray();
    repositories.forEach(repository -> list.add(toJson(repository)));
    var json = new JsonObject();
    json.add(REPOSITORIES, list);
    try {
      folder.write(FILE, json);
    } catch (StorageException e) {
      throw new PluginException(String.valueOf(e.getMessage()), e);
    }
  }

  private List<Repository> parse(JsonObject json) throws StorageException {
    List<Repository> repositories = new ArrayList<>();
    for (JsonObject entry : objectsIn(json, REPOSITORIES)) {
      if (text(entry, "location").isEmpty()) {
        throw folder.damaged(FILE, "a repository has no location");
      }
      List<PluginInfo> offers = new ArrayList<>();
      for (JsonObject offer : objectsIn(entry, "offers")) {
        offers.add(parseOffer(offer));
      }
      repositories.add(
          new Repository(new Location(text(entry, "location"), text(entry, "login"), ""), offers));
    }
    return repositories;
  }

  private PluginInfo parseOffer(JsonObject offer) throws StorageException {
    try {
      return PluginInfo.offered(
          text(offer, "id"),
          Version.parseVersion(text(offer, "featureVersion")).toString(),
          text(offer, "name"),
          text(offer, "vendor"),
          Kind.of(text(offer, "kind")).orElse(Kind.TOOLS),
          text(offer, "summary"));
    } catch (IllegalArgumentException e) {
      throw folder.damaged(FILE, "a featureVersion is not like 1.2.3");
    }
  }

  private List<JsonObject> objectsIn(JsonObject json, String key) throws StorageException {
    if (json.get(key) instanceof JsonArray list
        && list.asList().stream().allMatch(JsonElement::isJsonObject)) {
      return list.asList().stream().map(JsonElement::getAsJsonObject).toList();
    }
    if (json.has(key)) {
      throw folder.damaged(FILE, key + " is no list of objects");
    }
    return List.of();
  }

  private static String text(JsonObject json, String key) {
    return json.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  private static JsonObject toJson(Repository repository) {
    var offers = new JsonArray();
    for (PluginInfo plugin : repository.offers()) {
      var offer = new JsonObject();
      offer.addProperty("id", plugin.id());
      offer.addProperty("featureVersion", plugin.version());
      offer.addProperty("name", plugin.name());
      offer.addProperty("vendor", plugin.vendor());
      offer.addProperty("kind", plugin.kind().code());
      offer.addProperty("summary", plugin.summary());
      offers.add(offer);
    }
    var json = new JsonObject();
    json.addProperty("location", repository.location().place());
    json.addProperty("login", repository.location().login());
    json.add("offers", offers);
    return json;
  }
}
