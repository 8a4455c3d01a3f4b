package org.casement.workbench.preferences;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.casement.picture.Preset;
import org.casement.picture.Quality;
import org.casement.room.IceSettings;
import org.casement.room.RoomOptions;
import org.casement.storage.Settings;
import org.casement.workbench.Texts;
import org.casement.workbench.Themes;
import org.eclipse.jface.preference.PreferenceDialog;
import org.eclipse.jface.preference.PreferenceManager;
import org.eclipse.jface.preference.PreferenceNode;
import org.eclipse.swt.widgets.Shell;
import org.osgi.service.metatype.MetaTypeService;

/** What the preferences dialog offers. */
public final class PreferencePages {
  private PreferencePages() {}

  public static void open(
      Shell parent, Settings settings, MetaTypeService metatype, Runnable onApplied) {
    var store = new SettingsStore(settings);
    var general =
        new SettingsPage(
            Texts.get("preferences.general"), store, PreferencePages::general, onApplied);
    var picture =
        new SettingsPage(
            Texts.get("preferences.picture"), store, PreferencePages::picture, onApplied);
    var network =
        new SettingsPage(
            Texts.get("preferences.network"), store, PreferencePages::network, onApplied);
    var servers =
        new SettingsPage(
            Texts.get("preferences.servers"), store, PreferencePages::servers, onApplied);
    servers.setDescription(Texts.get("preferences.servers.hint"));
    picture.setDescription(Texts.get("preferences.picture.hint"));
    network.setDescription(Texts.get("preferences.network.hint"));
    var manager = new PreferenceManager();
    List<SettingsPage> pages = new ArrayList<>(List.of(general, picture, network, servers));
    pages.addAll(DescribedPages.of(metatype, store, onApplied));
    for (SettingsPage page : pages) {
      manager.addToRoot(new PreferenceNode(page.getTitle(), page));
    }
    new PreferenceDialog(parent, manager).open();
  }

  private static void general(SettingsPage page) {
    page.text(RoomOptions.SETTINGS, RoomOptions.NAME, "preferences.name", text -> Optional.empty());
    page.choice(
        Themes.SETTINGS, Themes.THEME, "preferences.theme", List.of("system", "light", "dark"));
    page.choice(
        RoomOptions.SETTINGS, RoomOptions.ADMIT, "preferences.admit", List.of("ask", "link"));
    page.choice(
        RoomOptions.SETTINGS, RoomOptions.PRESENT, "preferences.present", List.of("ask", "anyone"));
  }

  private static void picture(SettingsPage page) {
    List<String> presets = Arrays.stream(Preset.values()).map(Preset::id).toList();
    page.choice(RoomOptions.SETTINGS, Quality.PRESET, "preferences.preset", presets);
    cap(page, Quality.MAX_FPS, "preferences.maxFps");
    cap(page, Quality.MAX_HEIGHT, "preferences.maxHeight");
    cap(page, Quality.MAX_KBPS, "preferences.maxKbps");
    page.choice(
        RoomOptions.SETTINGS,
        RoomOptions.PROFILE,
        "preferences.profile",
        List.of("collaboration", "grid", "presentation"));
    page.text(
        RoomOptions.SETTINGS,
        RoomOptions.MAX_DOWNLINK,
        "preferences.maxDownlink",
        text -> unless(text.matches("0|[1-9]\\d{2,6}"), "preferences.maxDownlink.invalid"));
  }

  private static void network(SettingsPage page) {
    page.text(
        "org.casement.signaling.lan",
        "port",
        "preferences.port",
        text -> unless(isPort(text, 1), "preferences.port.invalid"));
    page.text(
        "org.casement.transport.webrtc",
        "udp-ports",
        "preferences.udpPorts",
        text -> unless(isPortRange(text), "preferences.udpPorts.invalid"));
    for (String file : List.of("cert", "key")) {
      page.text(
          "org.casement.signaling.lan",
          file,
          "preferences." + file,
          text -> unless(new File(text).isFile(), "preferences.file.invalid"));
    }
    page.text(
        RoomOptions.SETTINGS,
        RoomOptions.RECONNECT_SECONDS,
        "preferences.reconnect",
        text -> complaint(() -> RoomOptions.holdMillis(text)));
    page.choice(
        RoomOptions.SETTINGS,
        RoomOptions.NETWORK_QUALITY,
        "preferences.verbosity",
        List.of("3,3", "3,1", "1,1", "1,0"));
  }

  private static void servers(SettingsPage page) {
    page.text(
        RoomOptions.SETTINGS,
        IceSettings.SERVERS,
        "preferences.ice",
        text -> complaint(() -> IceSettings.urls(text)));
    page.text(
        roomSetting(IceSettings.SECRET, "preferences.turnSecret"), true, text -> Optional.empty());
    page.text(
        roomSetting(IceSettings.USER, "preferences.turnUser"), false, text -> Optional.empty());
    page.text(
        roomSetting(IceSettings.PASSWORD, "preferences.turnPassword"),
        true,
        text -> Optional.empty());
    page.flag(roomSetting(IceSettings.RELAY_ONLY, "preferences.relayOnly"));
  }

  private static SettingsPage.Setting roomSetting(String key, String label) {
    return new SettingsPage.Setting(RoomOptions.SETTINGS, key, Texts.get(label), "");
  }

  private static Optional<String> complaint(Callable<?> reading) {
    try {
      reading.call();
      return Optional.empty();
    } catch (Exception e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static void cap(SettingsPage page, String key, String label) {
    page.text(
        RoomOptions.SETTINGS,
        key,
        label,
        text -> complaint(() -> Quality.DEFAULT.with(Map.of(key, text))));
  }

  private static boolean isPortRange(String text) {
    Matcher range = Pattern.compile("(\\d+)\\s*-\\s*(\\d+)").matcher(text);
    return range.matches()
        && isPort(range.group(1), 1024)
        && isPort(range.group(2), Integer.parseInt(range.group(1)));
  }

  private static boolean isPort(String text, int least) {
    return text.matches("\\d{1,5}")
        && Integer.parseInt(text) >= least
        && Integer.parseInt(text) <= 65_535;
  }

  private static Optional<String> unless(boolean fine, String complaint) {
    return fine ? Optional.empty() : Optional.of(Texts.get(complaint));
  }
}
