package tourlab.view;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tourlab.problem.InputException;

/** The file formats that views share. */
final class Saving {
  private Saving() {}

  /** The path as typed into a cell, with {@code ~/} for the home folder. */
  static Path path(String typed) {
    return typed.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), typed.substring(2))
        : Path.of(typed);
  }

  /** The file name's ending in lower case, which must be one of those allowed. */
  static String ending(Path file, String... allowed) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(allowed)
        .filter(ending -> name.endsWith("." + ending))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Cannot tell the format of "
                        + file
                        + ". End its name with one of ."
                        + String.join(", .", allowed)
                        + "."));
  }

  static String page(String title, String body) {
    return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>"
        + Words.html(title)
        + "</title></head>\n<body style=\"font-family:sans-serif\">\n"
        + body
        + "\n</body></html>\n";
  }

  /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
  static String csv(Table table) {
    Table safe = table.copy();
    for (Column<?> column : table.columns()) {
      if (column instanceof StringColumn texts) {
        List<String> guarded = texts.asList().stream().map(Saving::guard).toList();
        safe.replaceColumn(texts.name(), StringColumn.create(texts.name(), guarded));
      }
      safe.column(column.name()).setName(guard(column.name()));
    }
    return safe.write().toString("csv");
  }

  private static String guard(String text) {
    return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
  }
}
