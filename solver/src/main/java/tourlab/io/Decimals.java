package tourlab.io;

import java.util.regex.Pattern;
import tourlab.problem.Limits;

/** Reads plain decimal numbers, and none of what else Java takes: NaN, 1f, 0x1p3. */
final class Decimals {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d{1,400}(?:\\.\\d{0,400})?|\\.\\d{1,400})(?:[eE][+-]?\\d{1,4})?");

  private Decimals() {}

  /** The number, or NaN if the word is none. */
  static double parseOrNaN(String word) {
    // Most words of a large file are short whole numbers, which need no pattern.
    long whole = 0;
    int digits = 0;
    while (digits < word.length()
        && digits < 15
        && word.charAt(digits) >= '0'
        && word.charAt(digits) <= '9') {
      whole = 10 * whole + (word.charAt(digits++) - '0');
    }
    if (digits > 0 && digits == word.length()) {
      return (double) whole;
    }
    String signed = word.replace('\u2212', '-');
    return NUMBER.matcher(signed).matches() ? Double.parseDouble(signed) + 0.0 : Double.NaN;
  }

  static boolean isNumber(String word) {
    return !Double.isNaN(parseOrNaN(word));
  }

  /** The number, which a refusal calls {@code what}. */
  static double parse(String word, String what, Location where) {
    double value = parseOrNaN(word);
    if (Double.isNaN(value)) {
      throw where.refuse(
          what
              + " is "
              + Location.quote(word)
              + ", which is not a number. "
              + (word.contains(",")
                  ? "Write a decimal point, and no commas."
                  : "Write one like 12 or 12.5."));
    }
    if (Math.abs(value) > Limits.LARGEST_NUMBER) {
      throw where.refuse(
          what + " is " + Location.quote(word) + ", past the limit of 1e15. Use a larger unit.");
    }
    return value;
  }

  /** A whole number that is not negative. */
  static long parseCount(String word, String what, Location where) {
    double value = parse(word, what, where);
    if (value < 0 || value != Math.rint(value)) {
      throw where.refuse(what + " is " + word + ". Give a whole number that is not negative.");
    }
    return (long) value;
  }
}
