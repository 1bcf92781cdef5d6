package tourlab.teach.help;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the names and calls that a cursor may ask about, in code that need not be complete. */
final class CallSites {
  /** A comment, text block, string or character, each perhaps unfinished; a name; or a bracket. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)//[^\n]*+|/\\*.*?(?:\\*/|\\z)|\"\"\".*?(?:\"\"\"|\\z)"
              + "|\"(?:[^\"\\\\\n]++|\\\\.)*+\"?|'(?:[^'\\\\\n]++|\\\\.)*+'?"
              + "|(\\p{javaJavaIdentifierPart}++)(\\s*+\\()?|[()]");

  private CallSites() {}

  /**
   * The places at which to ask JShell, the likeliest first. Each is the end of a name, or lies just
   * inside a call's opening bracket.
   *
   * <p>A cursor on a method's name means that method. Otherwise it means the calls around it, from
   * the innermost outward, and then the call that it follows. Any other name comes before those
   * calls if the cursor is within the name, and after them if the cursor only touches it, as it
   * does when an argument has just been typed.
   */
  static List<Integer> around(String code, int cursor) {
    List<Integer> before = new ArrayList<>();
    List<Integer> after = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>();
    for (MatchResult token : TOKEN.matcher(code).results().toList()) {
      if (token.start() > cursor) {
        break;
      }
      boolean passed = token.end() <= cursor;
      boolean call = token.group(2) != null;
      if (token.group(1) != null && !call && cursor <= token.end()) {
        (token.start() < cursor && !passed ? before : after).add(token.end());
      } else if (call && !passed) {
        before.add(token.end());
      } else if (passed && (call || token.group().equals("("))) {
        open.push(token.end());
      } else if (passed && token.group().equals(")") && !open.isEmpty()) {
        int closed = open.pop();
        if (code.substring(token.end(), cursor).matches("[; ]*+")) {
          after.add(closed);
        }
      }
    }
    List<Integer> places = new ArrayList<>(before);
    places.addAll(open);
    places.addAll(after);
    return places;
  }
}
