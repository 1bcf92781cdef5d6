package tourlab.io.draft;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import tourlab.problem.Internal;

/** The words in what people type, whatever their case, accents and punctuation. */
@Internal
public final class Phrases {
  private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}°]+");
  private static final Pattern NO_ROAD =
      Pattern.compile(
          "(?iu)[+]?(inf|infinity|infinite|\u221E)|null|none|nil|nan|#?n/?a|-1([.,]0+)?|[-\u2013\u2014]{1,3}|x|no["
              + " _-]?(road|route|path|way)|unreachable|closed|blocked|forbidden");

  private Phrases() {}

  /** Plain lower-case words: {@code X-Koordinate} is {@code x koordinate}. */
  public static String words(String text) {
    String spaced = CAMEL_HUMP.matcher(text).replaceAll(" ");
    String bare =
        ACCENTS.matcher(Normalizer.normalize(spaced, Normalizer.Form.NFKD)).replaceAll("");
    return PUNCTUATION.matcher(bare).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /** Whether a word in place of a distance says that there is no road. */
  public static boolean meansNoRoad(String word) {
    return NO_ROAD.matcher(word).matches();
  }
}
