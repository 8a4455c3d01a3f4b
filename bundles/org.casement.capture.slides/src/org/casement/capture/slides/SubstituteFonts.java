package org.casement.capture.slides;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Finds a similar font for one that a PDF does not embed. PDFBox knows few of today's Linux fonts
 * by name, and would draw Times, Courier and bold text all in one sans-serif font.
 */
final class SubstituteFonts implements FontMapper {
  private static final Pattern MONO = Pattern.compile("courier|mono|consol");
  private static final Pattern SERIF = Pattern.compile("times|georgia|cambria|(?<!sans.?)serif");

  private static final List<String> MONO_FAMILIES =
      List.of("LiberationMono", "Cousine", "NimbusMonoPS", "DejaVuSansMono");
  private static final List<String> SERIF_FAMILIES =
      List.of("LiberationSerif", "Tinos", "NimbusRoman", "FreeSerif");
  private static final List<String> SANS_FAMILIES =
      List.of("LiberationSans", "Arimo", "NimbusSans", "FreeSans");

  private final FontMapper installed;

  SubstituteFonts(FontMapper installed) {
    this.installed = installed;
  }

  @Override
  public FontMapping<TrueTypeFont> getTrueTypeFont(
      @Nullable String name, @Nullable PDFontDescriptor descriptor) {
    return find(name, descriptor, each -> installed.getTrueTypeFont(each, descriptor));
  }

  @Override
  public FontMapping<FontBoxFont> getFontBoxFont(
      @Nullable String name, @Nullable PDFontDescriptor descriptor) {
    return find(name, descriptor, each -> installed.getFontBoxFont(each, descriptor));
  }

  @Override
  public CIDFontMapping getCIDFont(
      String name, PDFontDescriptor descriptor, PDCIDSystemInfo characters) {
    return installed.getCIDFont(name, descriptor, characters);
  }

  private static <T extends FontBoxFont> FontMapping<T> find(
      @Nullable String name,
      @Nullable PDFontDescriptor descriptor,
      Function<@Nullable String, FontMapping<T>> lookUp) {
    FontMapping<T> own = lookUp.apply(name);
    if (!own.isFallback() || name == null) {
      return own;
    }
    return candidates(name, descriptor).stream()
        .map(lookUp)
        .filter(found -> !found.isFallback())
        .findFirst()
        .map(found -> new FontMapping<>(found.getFont(), true))
        .orElse(own);
  }

  /** PostScript names, the best first. */
  static List<String> candidates(String name, @Nullable PDFontDescriptor descriptor) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.equals("symbol")) {
      return List.of("StandardSymbolsPS");
    }
    if (lower.equals("zapfdingbats")) {
      return List.of("D050000L");
    }
    boolean mono = MONO.matcher(lower).find() || (descriptor != null && descriptor.isFixedPitch());
    boolean serif = SERIF.matcher(lower).find() || (descriptor != null && descriptor.isSerif());
    String weight = lower.contains("bold") ? "Bold" : "";
    List<String> styles =
        lower.contains("italic") || lower.contains("oblique")
            ? List.of("-" + weight + "Italic", "-" + weight + "Oblique")
            : List.of(weight.isEmpty() ? "" : "-Bold");
    return (mono ? MONO_FAMILIES : serif ? SERIF_FAMILIES : SANS_FAMILIES)
        .stream().flatMap(family -> styles.stream().map(style -> family + style)).toList();
  }
}
