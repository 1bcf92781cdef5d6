package tourlab.view.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.core.Suggestion;
import tourlab.io.FileReport;
import tourlab.io.table.ColumnRole;
import tourlab.io.table.VehicleRole;
import tourlab.problem.Internal;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.ViewContent;

/** Shows how a file was read, as a document of tables and paragraphs. */
@Internal
public final class FileViews {
  private FileViews() {}

  public static ViewContent report(FileReport report) {
    List<ViewContent> parts = new ArrayList<>();
    parts.add(ViewContent.paragraphs(report.toString(), List.of(report.outcome())));
    if (!report.columns().isEmpty()) {
      parts.add(
          ViewContent.ofTable(
              "Columns",
              () ->
                  TableBuilder.of("columns", report.columns())
                      .stringColumn("column", FileReport.Column::header)
                      .stringColumn(
                          "role", column -> column.role().isEmpty() ? "not used" : column.role())
                      .stringColumn("unit", FileReport.Column::unit)
                      .stringColumn("first value", FileReport.Column::example)
                      .table()));
    }
    if (!report.rows().isEmpty()) {
      parts.add(
          ViewContent.ofTable(
              report.refused()
                  ? "The first rows, as far as they were understood"
                  : "The first rows, as they were understood",
              () -> rows(report.rows()).table()));
    }
    if (!report.settings().isEmpty()) {
      parts.add(
          ViewContent.ofTable(
              "Settings in the file",
              () ->
                  TableBuilder.of("settings", List.copyOf(report.settings().entrySet()))
                      .stringColumn("setting", Map.Entry::getKey)
                      .stringColumn("value", Map.Entry::getValue)
                      .table()));
    }
    if (!report.leftOut().isEmpty()) {
      parts.add(ViewContent.paragraphs("Left out", report.leftOut()));
    }
    if (!report.notes().isEmpty()) {
      parts.add(ViewContent.paragraphs("Notes", report.notes()));
    }
    parts.add(ViewContent.paragraphs("To change the reading", advice(report)));
    return ViewContent.document(parts);
  }

  /** Returns a table with a column for each field that has a value in some row. */
  private static TableBuilder<Map<String, String>> rows(List<Map<String, String>> rows) {
    TableBuilder<Map<String, String>> table = TableBuilder.of("rows", rows);
    rows.stream()
        .flatMap(row -> row.keySet().stream())
        .distinct()
        .filter(field -> rows.stream().anyMatch(row -> !row.getOrDefault(field, "").isEmpty()))
        .forEach(field -> table.stringColumn(field, row -> row.getOrDefault(field, "")));
    return table;
  }

  private static List<String> advice(FileReport report) {
    if (report.columns().isEmpty()) {
      return List.of(
          "An option overrides the file's setting, as "
              + Suggestion.SPEED
              + " does. Only a table has columns, whose roles "
              + Suggestion.COLUMN
              + " changes.");
    }
    FileReport.Column example =
        report.columns().stream()
            .filter(column -> column.role().isEmpty())
            .findFirst()
            .orElse(report.columns().get(report.columns().size() - 1));
    long firstOfVehicles =
        report.columns().stream()
            .takeWhile(column -> VehicleRole.named(column.role()).isEmpty())
            .count();
    boolean ofVehicles = firstOfVehicles < report.columns().size();
    return List.of(
        "The roles are "
            + List.of(ColumnRole.values()).stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", "))
            + (ofVehicles
                ? ". In the table of vehicles, they are "
                    + Stream.of(VehicleRole.values())
                        .map(String::valueOf)
                        .collect(Collectors.joining(", "))
                : "")
            + ".",
        "Give a column another role as in "
            + Suggestion.column(
                example.header(),
                report.columns().indexOf(example) < firstOfVehicles
                    ? "ignore"
                    : VehicleRole.IGNORE.toString()));
  }
}
