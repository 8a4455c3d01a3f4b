package org.casement.workbench.preferences;

import java.io.File;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.picture.Quality;
import org.casement.room.model.IceSettings;
import org.casement.room.model.RoomOptions;
import org.casement.storage.Descriptions;
import org.casement.storage.Settings;
import org.casement.workbench.text.Texts;
import org.eclipse.jface.preference.PreferenceDialog;
import org.eclipse.jface.preference.PreferenceManager;
import org.eclipse.jface.preference.PreferenceNode;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.osgi.service.metatype.ObjectClassDefinition;

/**
 * Builds and opens the preferences dialog. Each field is made from its setting's Metatype
 * description.
 */
public final class PreferencePages {
  private static final String ROOM = RoomOptions.SETTINGS;
  private static final String LAN = "org.casement.signaling.lan";
  private static final String WEBRTC = "org.casement.transport.webrtc";

  /**
   * The settings of these sections are spread over pages by topic. Any other section gets a page of
   * its own.
   */
  private static final Set<String> BY_TOPIC = Set.of(ROOM, LAN, WEBRTC, Themes.SETTINGS);

  private final Map<String, ObjectClassDefinition> descriptions = Descriptions.installed();
  private final PreferenceManager manager = new PreferenceManager();
  private final SettingsStore store;
  private final Runnable onApplied;

  private PreferencePages(Settings settings, Runnable onApplied) {
    store = new SettingsStore(settings);
    this.onApplied = onApplied;
  }

  /** Opens at the page of the section with this id, or given an empty id, at the last one shown. */
  public static void open(Shell parent, Settings settings, Runnable onApplied, String sectionId) {
    var pages = new PreferencePages(settings, onApplied);
    pages.add(Texts.get("preferences.general"), null, PreferencePages::general);
    pages.add(
        Texts.get("preferences.picture"),
        Texts.get("preferences.picture.hint"),
        PreferencePages::picture);
    pages.add(
        Texts.get("preferences.network"),
        Texts.get("preferences.network.hint"),
        PreferencePages::network);
    pages.add(
        Texts.get("preferences.servers"),
        Texts.get("preferences.servers.hint"),
        PreferencePages::servers);
    pages.descriptions.entrySet().stream()
        .filter(section -> !BY_TOPIC.contains(section.getKey()))
        .sorted(Comparator.comparing(PreferencePages::titleOf))
        .forEach(
            section ->
                pages.add(
                    titleOf(section),
                    MetatypeText.ofNullable(section.getValue().getDescription()),
                    page -> page.addSection(section.getKey())));
    var dialog = new PreferenceDialog(parent, pages.manager);
    ObjectClassDefinition first = pages.descriptions.get(sectionId);
    if (first != null) {
      dialog.setSelectedNode(
          BY_TOPIC.contains(sectionId)
              ? Texts.get("preferences.network")
              : titleOf(Map.entry(sectionId, first)));
    }
    dialog.open();
  }

  private void add(String title, @Nullable String hint, Consumer<SettingsPage> fields) {
    var page = new SettingsPage(title, store, descriptions, fields, onApplied);
    page.setDescription(hint);
    manager.addToRoot(new PreferenceNode(title, page));
  }

  private static String titleOf(Map.Entry<String, ObjectClassDefinition> section) {
    return MetatypeText.of(
        Objects.requireNonNullElse(section.getValue().getName(), section.getKey()));
  }

  private static void general(SettingsPage page) {
    page.add(ROOM, RoomOptions.NAME);
    page.add(Themes.SETTINGS, Themes.THEME);
    page.add(Themes.SETTINGS, LanguageSetting.KEY);
    page.add(ROOM, RoomOptions.ADMIT);
    page.add(ROOM, RoomOptions.PRESENT);
  }

  private static void picture(SettingsPage page) {
    for (String key : Quality.KEYS) {
      page.add(ROOM, key, text -> errorFrom(() -> Quality.DEFAULT.with(Map.of(key, text))));
    }
    page.add(ROOM, RoomOptions.PROFILE);
    page.add(
        ROOM,
        RoomOptions.MAX_DOWNLINK,
        text -> errorUnless(text.matches("0|[1-9]\\d{2,6}"), "preferences.maxDownlink.invalid"));
  }

  private static void network(SettingsPage page) {
    page.add(LAN, "port", text -> errorUnless(isPort(text, 1), "preferences.port.invalid"));
    page.add(
        WEBRTC,
        "udp-ports",
        text -> errorUnless(isPortRange(text), "preferences.udpPorts.invalid"));
    for (String file : List.of("cert", "key")) {
      page.add(LAN, file, text -> errorUnless(new File(text).isFile(), "preferences.file.invalid"));
    }
    page.add(
        ROOM, RoomOptions.RECONNECT_SECONDS, text -> errorFrom(() -> RoomOptions.holdMillis(text)));
    page.addChoice(ROOM, RoomOptions.NETWORK_QUALITY, "verbosity", "3,3", "3,1", "1,1", "1,0");
  }

  private static void servers(SettingsPage page) {
    page.add(ROOM, IceSettings.SERVERS, text -> errorFrom(() -> IceSettings.urls(text)));
    for (String key :
        List.of(
            IceSettings.SECRET, IceSettings.USER, IceSettings.PASSWORD, IceSettings.RELAY_ONLY)) {
      page.add(ROOM, key);
    }
  }

  private static Optional<String> errorFrom(Callable<?> parse) {
    try {
      parse.call();
      return Optional.empty();
    } catch (Exception e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static boolean isPortRange(String text) {
    Matcher range = Pattern.compile("(\\d+)\\s*-\\s*(\\d+)").matcher(text);
    return range.matches()
        && isPort(range.group(1), 1024)
        && isPort(range.group(2), Integer.parseInt(range.group(1)));
  }

  private static boolean isPort(String text, int min) {
    return text.matches("\\d{1,5}")
        && Integer.parseInt(text) >= min
        && Integer.parseInt(text) <= 65_535;
  }

  private static Optional<String> errorUnless(boolean valid, String errorKey) {
    return valid ? Optional.empty() : Optional.of(Texts.get(errorKey));
  }
}
