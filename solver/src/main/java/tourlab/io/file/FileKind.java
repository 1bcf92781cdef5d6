package tourlab.io.file;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tourlab.problem.Internal;
import tourlab.search.setting.Setting;

/**
 * The kinds of content that a file can hold, each with a pattern for the file's beginning. A file
 * has the first kind whose pattern matches. The patterns also match a table that a spreadsheet has
 * saved again.
 */
@Internal
public enum FileKind {
  CHECKPOINT("a checkpoint", format("checkpoint")),
  SOLUTION("a solution", format("solution") + "|\\s*+(?i:route)\\h*+#?\\h*+\\d++\\h*+:"),
  STOP_LIST(
      "a stop list",
      header("route", "stop", "id", "name")
          + "|"
          + header("route", "vehicle", "vehicle type", "stop")),
  ROUTE_MAP(
      "routes as GeoJSON",
      "(?s)\\s*+\\{\\s*+\"type\"\\s*+:\\s*+\"FeatureCollection\".*\"kind\"\\s*+:\\s*+\"route\""),
  INSTANCE(
      "an instance",
      format("instance") + "|(?s)(?!\\s*+[<{\\[]).*?\\b(NODE_COORD|EDGE_WEIGHT)_SECTION\\b"),
  CONFIGURATION(
      "a configuration",
      "(?s)(?!.*\"instances\")\\s*+\\{\\s*+\"(version|preset|" + settings() + ")\"[^{]*+$"),
  RESULTS("a study's results", ".*" + header("best_known", "against", "stream", "settings")),
  RESULT_DETAILS(
      "the traces, curves or clocks of a study", header("row", "(generation|measure|clock)")),
  /** Any other JSON, or any other table with separators. */
  DATA(
      "a table or other data",
      "\\s*+[{\\[]\\s*+[\"{\\[\\d]|(?s).*?[,;\\t][^\\r\\n]*+\\R[^\\r\\n]*[,;\\t]"),
  UNKNOWN("something else", "");

  private static final int HEAD_BYTES = 4096;

  private final String noun;
  private final String beginning;

  FileKind(String noun, String beginning) {
    this.noun = noun;
    this.beginning = beginning;
  }

  /** Returns the kind of an existing file, or of its content if gzip has compressed it. */
  public static FileKind of(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      byte[] bytes = Gzip.decompressedHead(in.readNBytes(HEAD_BYTES), HEAD_BYTES);
      String head = InputFile.of(file.toString(), bytes).readHead(null);
      return Arrays.stream(values())
          .filter(kind -> Pattern.compile(kind.beginning).matcher(head).lookingAt())
          .findFirst()
          .orElseThrow();
    }
  }

  /** Returns whether this is one of the formats that Tourlab writes. */
  boolean isSpecific() {
    return this != DATA && this != UNKNOWN;
  }

  /**
   * Returns whether a user can load a file of this kind, change the value, and save it as the same
   * kind again.
   */
  boolean isEditable() {
    return isSpecific() && this != STOP_LIST && this != ROUTE_MAP;
  }

  private static String format(String name) {
    return "\\s*+\\{\\s*+\"format\"\\s*+:\\s*+\"tourlab-" + name + "\"";
  }

  private static String header(String... columns) {
    return "\"?" + String.join("\"?[,;\\t]\"?", columns) + "\\b";
  }

  private static String settings() {
    return Arrays.stream(Setting.values())
        .map(setting -> setting.key)
        .collect(Collectors.joining("|"));
  }

  @Override
  public String toString() {
    return noun;
  }
}
