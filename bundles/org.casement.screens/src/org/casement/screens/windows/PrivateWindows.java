package org.casement.screens.windows;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises speaker notes and password prompts. Titles are only the last resort: {@link Follower}
 * also withholds what it cannot tell apart, in any language.
 */
final class PrivateWindows {
  private static final Pattern NOTES_TITLE =
      anyOf(
          "(presenter|speaker)('s)? ?(view|notes|console|mode|screen)",
          "(pdfpc|pympress)\\W+presenter",
          "(referenten|moderator(en)?|vortragenden|präsentations)(ansicht|konsole|notizen)",
          "(vista|notas|consola) del? (moderador|presentador|orador)",
          "(mode|affichage|console|notes) (du |de )?(présentateur|l.orateur)",
          "(visualizzazione|vista|note) (del )?(relatore|presentatore)",
          "(apresentador|presentatorweergave|докладчик)",
          "(演示者|演讲者|簡報者|演講者|発表者|발표자)");

  /** LibreOffice's newer consoles are called "Console: " and the document's name. */
  private static final Pattern CONSOLE_TITLE =
      anyOf("^([ck]on[sz]ol|консол|控制台|主控台|コンソール|콘솔)\\p{L}*\\s*[:：]");

  private static final Pattern PASSWORD_TITLE =
      anyOf(
          "pass(word|phrase|wort|code)|kennwort|authenti[cf]|credential|contraseña|mot de passe",
          "senha|wachtwoord|hasło|парол|密码|密碼|パスワード|비밀번호|암호");

  private static final Pattern BROWSER =
      anyOf(
          "chrom|firefox|mozilla|navigator|librewolf|edge|brave|vivaldi|opera",
          "epiphany|falkon|konqueror|qutebrowser");

  /** On X11, Chromium and its relatives tell a window with tabs from one that a page has opened. */
  private static final Pattern TABBED_BROWSER =
      anyOf("(chrom|edge|brave|vivaldi|opera).* browser$");

  private static final Pattern LIBREOFFICE = anyOf("libreoffice|soffice|^sal\\w*frame");
  private static final String POWERPOINT_SLIDES = "screenClass";
  private static final String POWERPOINT_NOTES = "PodiumParent";

  private PrivateWindows() {}

  static boolean isNamedAsNotes(AppWindow window) {
    return window.className().equals(POWERPOINT_NOTES)
        || (!isSurelySlides(window) && NOTES_TITLE.matcher(window.title()).find());
  }

  static boolean isSurelySlides(AppWindow window) {
    return window.className().equals(POWERPOINT_SLIDES);
  }

  /**
   * Returns whether a window is the console of a slide show.
   *
   * @param rivals the full-screen windows that could be that slide show
   */
  static boolean isConsole(AppWindow window, List<AppWindow> rivals, Program program) {
    boolean isLibreOffice = LIBREOFFICE.matcher(window.className()).find();
    if (isSurelySlides(window) || !(isLibreOffice || program.hasSeveralMonitors())) {
      return false;
    }
    boolean borrowsTitle =
        program.mainWindows().stream()
            .anyMatch(other -> !other.fullScreen() && other.title().equals(window.title()));
    // LibreOffice creates its console in answer to the start of the show.
    boolean cameSecond =
        isLibreOffice
            && program.idsAscend()
            && rivals.stream().anyMatch(rival -> rival.id() < window.id());
    return CONSOLE_TITLE.matcher(window.title()).find()
        || (window.fullScreen() && (borrowsTitle || cameSecond));
  }

  /** Slides in a browser open their notes in a window that can have any title. */
  static boolean mayBeOpenedByPage(AppWindow window) {
    return BROWSER.matcher(window.className()).find()
        && !TABBED_BROWSER.matcher(window.className()).find();
  }

  static boolean isPasswordPrompt(AppWindow window) {
    return window.kind() == AppWindow.Kind.DIALOG && PASSWORD_TITLE.matcher(window.title()).find();
  }

  private static Pattern anyOf(String... expressions) {
    return Pattern.compile("(?iU)" + String.join("|", expressions));
  }
}
