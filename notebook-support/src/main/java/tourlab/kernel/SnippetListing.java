package tourlab.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import jdk.jshell.MethodSnippet;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import tourlab.core.SourceCode;

/**
 * Makes the listing of a class that JShell has generated. The class consists of pieces of a snippet
 * with generated code between them. Overloads that are compiled together share one class, and so
 * one listing.
 */
final class SnippetListing {
  /**
   * What a snippet inherits from the cell above it: the previous statement's comment, which is on
   * the same line as that statement, and blank lines.
   */
  private static final Pattern LEAD = Pattern.compile("(?:[ \\t]+//.*)?(?:[ \\t]*\\R)*");

  private static final Pattern ALGORITHM_NAME =
      Pattern.compile("Algorithm\\s*\\.of\\(\\s*\"([^\"]+)\"");

  private SnippetListing() {}

  /** A piece of the generated class that was copied from a snippet. */
  private record Piece(String text, int inClass, int inSnippet) {
    /** JShell replaces comments and modifiers with spaces. */
    boolean comesFrom(String source) {
      return inSnippet + text.length() <= source.length()
          && IntStream.range(0, text.length())
              .allMatch(
                  i -> text.charAt(i) == ' ' || text.charAt(i) == source.charAt(inSnippet + i));
    }
  }

  static SourceCode.Listing of(List<Snippet> snippets, SnippetWrapper wrapper) {
    String generated = wrapper.wrapped();
    List<Piece> pieces = pieces(generated, wrapper);
    List<String> lines = new ArrayList<>();
    Map<Integer, Integer> numbers = new HashMap<>();
    for (Snippet snippet : snippets) {
      String source = snippet.source();
      Matcher lead = LEAD.matcher(source);
      int start = lead.lookingAt() ? lead.end() : 0;
      int shift = lines.size() - breaksBefore(source, start);
      int first = lines.size() + 1;
      lines.addAll(source.substring(start).stripTrailing().lines().toList());
      for (Piece piece : pieces) {
        if (piece.comesFrom(source)) {
          int inClass = 1 + breaksBefore(generated, piece.inClass);
          int inListing = 1 + breaksBefore(source, piece.inSnippet) + shift;
          int last = Math.min(lines.size(), inListing + (int) piece.text.lines().count() - 1);
          for (int line = Math.max(first, inListing); line <= last; line++) {
            numbers.put(inClass + line - inListing, line);
          }
        }
      }
    }
    return new SourceCode.Listing(title(snippets.get(0)), List.copyOf(lines), Map.copyOf(numbers));
  }

  /** Returns the longest runs of characters whose positions in the snippet are consecutive. */
  private static List<Piece> pieces(String generated, SnippetWrapper wrapper) {
    List<Piece> pieces = new ArrayList<>();
    int start = Math.max(0, generated.indexOf("class $JShell$"));
    while (start < generated.length()) {
      int inSnippet = wrapper.wrappedToSourcePosition(start);
      int end = start + 1;
      while (end < generated.length()
          && wrapper.wrappedToSourcePosition(end) == inSnippet + end - start) {
        end++;
      }
      // JShell maps generated code to the nearest copied character, so a run's ends may be
      // generated.
      if (end - start > 2) {
        pieces.add(new Piece(generated.substring(start + 1, end - 1), start + 1, inSnippet + 1));
      }
      start = end;
    }
    return pieces;
  }

  private static int breaksBefore(String text, int position) {
    return (int) (text.substring(0, position) + ".").lines().count() - 1;
  }

  private static String title(Snippet snippet) {
    if (snippet instanceof MethodSnippet method) {
      return method.name() + "(" + method.parameterTypes().replace(",", ", ") + ")";
    } else if (snippet instanceof PersistentSnippet declared
        && snippet.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
      return declared.name();
    }
    Matcher algorithm = ALGORITHM_NAME.matcher(snippet.source());
    return algorithm.find() ? algorithm.group(1) : "a cell";
  }
}
