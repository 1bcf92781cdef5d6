package tourlab.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.InputLocation;
import tourlab.io.sheet.LocalisedNumbers;
import tourlab.io.sheet.TableRow;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;

/** The header of a table of vehicles, and the role of each of its columns. */
final class VehicleColumns {
  /** A column. Its role may change once its values are known. */
  static final class Column {
    final int index;
    final String header;
    @Nullable VehicleRole role;
    @Nullable MeasurementUnit unit;
    private boolean chosen;

    private Column(int index, String header) {
      this.index = index;
      this.header = header;
    }

    String ignoreAdvice() {
      return "ignore the column with " + Suggestion.column(header, VehicleRole.IGNORE.toString());
    }

    @Override
    public String toString() {
      return InputLocation.quote(header);
    }
  }

  final TableRow row;
  final List<Column> all = new ArrayList<>();

  private VehicleColumns(TableRow row, ReadOptions options) {
    this.row = row;
    for (int index = 0;
        index < Math.min(row.filledWidth(), TableLayout.MAX_SEARCHED_COLUMNS);
        index++) {
      Column column = new Column(index, row.cell(index).text());
      column.role = VehicleRole.of(column.header).orElse(null);
      column.unit =
          column.role == null ? null : MeasurementUnit.inHeader(column.header).orElse(null);
      for (Map.Entry<String, String> choice : options.vehicleColumns.entrySet()) {
        if (TableHeader.sameHeader(choice.getKey(), column.header)) {
          column.role = VehicleRole.named(choice.getValue()).orElseThrow();
          column.unit = MeasurementUnit.inHeader(column.header).orElse(null);
          column.chosen = true;
        }
      }
      all.add(column);
    }
  }

  /** Returns the first of the rows that name the most roles. A row with a number is no header. */
  static Optional<VehicleColumns> best(List<TableRow> top, ReadOptions options) {
    return top.stream()
        .limit(20)
        .filter(row -> !row.blank() && row.texts().stream().noneMatch(LocalisedNumbers::isNumber))
        .map(row -> new VehicleColumns(row, options))
        .filter(header -> header.score() > 0)
        .reduce((best, next) -> next.score() > best.score() ? next : best);
  }

  int score() {
    return (int) all.stream().filter(column -> column.role != null).count();
  }

  List<Column> with(VehicleRole role) {
    return all.stream().filter(column -> column.role == role).toList();
  }

  boolean has(VehicleRole role) {
    return !with(role).isEmpty();
  }

  /** Returns a row's cell in the column of a role, which is blank if there is no such column. */
  TableRow.Cell cell(TableRow of, VehicleRole role) {
    return has(role) ? of.cell(with(role).get(0).index) : TableRow.Cell.BLANK;
  }

  /** Settles the roles that depend on the values, and refuses a role that several columns have. */
  void settle(List<TableRow> rows, ReadOptions options) {
    for (String typed : options.vehicleColumns.keySet()) {
      if (all.stream().noneMatch(column -> TableHeader.sameHeader(typed, column.header))) {
        throw row.refuse(
            "there is no column %s. The columns are %s.",
            InputLocation.quote(typed), InputLocation.quote(row.texts()));
      }
    }
    all.stream()
        .filter(column -> !column.chosen)
        .forEach(column -> column.role = roleByValues(column, rows));
    for (VehicleRole role : VehicleRole.values()) {
      List<Column> rivals = new ArrayList<>(with(role));
      rivals.sort(Comparator.comparing(column -> !column.chosen));
      if (rivals.size() < 2
          || role == VehicleRole.IGNORE
          || (role == VehicleRole.CAPACITY && !rivals.get(0).chosen)) {
        continue;
      } else if (!role.isLabel() && !rivals.get(0).chosen) {
        throw row.refuse(
            "both %s and %s seem to hold the role %s. Delete one, or %s.",
            rivals.get(0), rivals.get(1), role, rivals.get(1).ignoreAdvice());
      }
      rivals.stream()
          .skip(1)
          .filter(one -> role != VehicleRole.CAPACITY || !one.chosen)
          .forEach(one -> one.role = null);
    }
    if (all.stream().noneMatch(column -> column.role != null && column.role.isLabel())
        && all.get(0).role == null
        && values(all.get(0), rows).stream().noneMatch(LocalisedNumbers::isNumber)) {
      all.get(0).role = VehicleRole.NAME;
    }
  }

  static List<String> values(Column column, List<TableRow> rows) {
    return rows.stream()
        .map(one -> one.cell(column.index).text())
        .filter(text -> !Vocabulary.is("cell.missing", text))
        .toList();
  }

  /**
   * A header such as "Start" may stand above depots or times, and "Shift" above spans or lengths.
   */
  private static @Nullable VehicleRole roleByValues(Column column, List<TableRow> rows) {
    List<String> values = values(column, rows);
    VehicleRole role = column.role;
    if (role == null || values.isEmpty()) {
      return role;
    }
    boolean vague = Vocabulary.is("vehicle.place_or_time", VehicleRole.words(column.header));
    boolean times = values.stream().allMatch(text -> TableColumn.isTime(text, false));
    boolean answers =
        values.stream()
            .allMatch(text -> Vocabulary.is("cell.yes", text) || Vocabulary.is("cell.no", text));
    return switch (role) {
      case DEPOT -> vague && times ? VehicleRole.SHIFT_START : role;
      case END -> vague && times ? VehicleRole.SHIFT_END : role;
      case RETURNS -> answers ? role : times ? VehicleRole.SHIFT_END : VehicleRole.END;
      case SHIFT ->
          values.stream().allMatch(text -> LocalisedNumbers.isNumber(Amount.split(text).number()))
              ? VehicleRole.MAX_DURATION
              : role;
      case MAX_DURATION ->
          values.stream().anyMatch(TableColumn::isTimeRange) ? VehicleRole.SHIFT : role;
      case COUNT -> countOrLabel(column, values);
      default -> role;
    };
  }

  /** Under "No." or "Vehicles", names are labels, and so is a first column that counts the rows. */
  private static VehicleRole countOrLabel(Column column, List<String> values) {
    if (!Vocabulary.is("vehicle.count_or_label", VehicleRole.words(column.header))) {
      return VehicleRole.COUNT;
    } else if (values.stream()
        .noneMatch(
            text -> LocalisedNumbers.isNumber(text) || Vocabulary.is("vehicle.unlimited", text))) {
      return VehicleRole.NAME;
    }
    return column.index == 0
            && values.stream().distinct().count() == values.size()
            && values.size() > 1
        ? VehicleRole.ID
        : VehicleRole.COUNT;
  }

  /** Refuses a column with no role that states something that is not modelled. */
  void checkModelled(List<TableRow> rows) {
    for (Column column : all.stream().filter(one -> one.role == null).toList()) {
      for (String feature : Vocabulary.group("vehicle.unmodelled.").keySet()) {
        if (Vocabulary.is("vehicle.unmodelled." + feature, VehicleRole.words(column.header))
            && !values(column, rows).stream()
                .allMatch(text -> Vocabulary.is("cell.not_applicable", text))) {
          throw row.refuse(
              "the column %s means %s, which Tourlab does not model. To plan without it, delete it,"
                  + " or %s.",
              column, feature, column.ignoreAdvice());
        }
      }
      if (Vocabulary.is("vehicle.coordinate", VehicleRole.words(column.header))) {
        throw row.refuse(
            "the column %s places a vehicle by its coordinates. Give each depot a row among the"
                + " customers, and name it in a column \"Depot\", or %s.",
            column, column.ignoreAdvice());
      }
    }
  }

  /** Records the columns in the log, with the roles that they have by now. */
  void addTo(List<List<String>> log, List<TableRow> rows) {
    log.clear();
    for (Column column : all) {
      List<String> values = values(column, rows);
      if (!column.header.isEmpty() || !values.isEmpty()) {
        boolean measured =
            column.role != null
                && column.role.holdsNumbers()
                && column.unit != null
                && MeasurementUnit.named(column.unit.symbol()).isPresent();
        log.add(
            List.of(
                column.header,
                Objects.toString(column.role, ""),
                measured ? String.valueOf(column.unit) : "",
                values.stream().findFirst().orElse("")));
      }
    }
  }
}
