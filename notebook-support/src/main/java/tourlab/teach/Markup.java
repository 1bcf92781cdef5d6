package tourlab.teach;

import tourlab.view.kit.Words;

/** Plain text, in which code stands between backticks, as HTML. */
final class Markup {
  private Markup() {}

  static String html(String text) {
    return Words.html(text).replaceAll("`([^`]+)`", "<code>$1</code>");
  }
}
