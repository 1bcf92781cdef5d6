package tourlab.io.tsplib;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tourlab.io.draft.ReadOptions;

/**
 * Tourlab's own sections for names and ids. Each line has a node's number and then its label. The
 * sections are written after EOF, where other programs have stopped reading, so any text is safe in
 * them.
 */
final class LabelSections {
  private static final Pattern PLAIN =
      Pattern.compile("(?!\")[^\\p{C}\\p{Z}]++(?: [^\\p{C}\\p{Z}]++)*+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
  private static final Pattern NEEDS_ESCAPE = Pattern.compile("[\\p{C}\\p{Z}\"\\\\&&[^ ]]");

  private LabelSections() {}

  /**
   * Returns a label as it is written in its line. A label that would not be read back unchanged is
   * quoted and escaped.
   */
  static String encode(String label) {
    return PLAIN.matcher(label).matches()
        ? label
        : '"'
            + NEEDS_ESCAPE
                .matcher(label)
                .replaceAll(
                    character ->
                        character
                            .group()
                            .chars()
                            .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04X", unit))
                            .collect(Collectors.joining()))
            + '"';
  }

  static String decode(String text) {
    if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
      return text;
    }
    return ESCAPE
        .matcher(text.substring(1, text.length() - 1))
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
  }

  /**
   * Returns each node's label from the named section; an empty list unless the section has a line
   * for every node.
   */
  static List<String> of(TsplibFile file, String name, List<String> ids, ReadOptions options) {
    TsplibFile.Section section = file.section(name).orElse(null);
    if (section == null) {
      return List.of();
    }
    Map<String, String> labels = new HashMap<>();
    section
        .rows()
        .forEach(row -> labels.put(NodeRows.id(row.words().get(0)), decode(row.words().get(1))));
    if (section.rows().size() != ids.size() || !labels.keySet().containsAll(ids)) {
      options.note(
          section.location(), "%s does not have one line for each node, and is not used.", name);
      return List.of();
    }
    return ids.stream().map(id -> labels.getOrDefault(id, "")).toList();
  }
}
