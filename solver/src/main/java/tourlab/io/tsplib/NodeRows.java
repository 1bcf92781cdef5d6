package tourlab.io.tsplib;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.tsplib.TsplibFile.Row;
import tourlab.io.tsplib.TsplibFile.Section;
import tourlab.io.unit.Amount;
import tourlab.io.unit.MeasurementUnit;
import tourlab.problem.Point;

/**
 * The lines of a TSPLIB section, by node id. Each line has a fixed count of numbers, which words
 * may follow.
 */
final class NodeRows {
  private final TsplibFile file;
  private final Section section;
  private final int numbersPerRow;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  /**
   * Indexes a section, after the rows in {@code before}. A line of coordinates may end in a name,
   * and a line with an amount may end in a unit.
   */
  NodeRows(TsplibFile file, Section section, int numbersPerRow, List<Row> before) {
    this.file = file;
    this.section = section;
    this.numbersPerRow = numbersPerRow;
    before.forEach(this::add);
    section.rows().forEach(this::add);
  }

  /** Returns the normal form of an id, so that 1, 01 and 1.0 are the same node. */
  static String id(String word) {
    return DecimalParser.canonicalInteger(word).orElseGet(() -> word.replaceAll("\\p{Cc}", "?"));
  }

  private void add(Row row) {
    List<String> words = row.words();
    if (words.size() <= numbersPerRow
        && row.equals(section.rows().get(section.rows().size() - 1))) {
      file.checkNotTruncated(section, "in the middle of a line");
    }
    boolean extraNumber =
        words.size() > numbersPerRow + 1 && DecimalParser.isNumber(words.get(numbersPerRow + 1));
    boolean isWindow = section.name().equals(TsplibKeywords.WINDOWS);
    if (extraNumber && isWindow && words.size() % 2 == 1) {
      throw UnsupportedConstraints.SEVERAL_WINDOWS.refuse(
          row.location(), "a line with " + (words.size() - 1) + " times", "Keep one window.");
    }
    boolean isDemand = section.name().equals(TsplibKeywords.DEMANDS);
    boolean trailing = words.size() > numbersPerRow + 1;
    if (words.size() <= numbersPerRow
        || extraNumber
        || (trailing
            && (isWindow
                || (isDemand && numbersPerRow > 1)
                || (numbersPerRow == 1 && MeasurementUnit.named(trailingWords(row)).isEmpty())))) {
      throw row.refuse(
          "a line of %s needs a node's id and %s, but this is %s. Correct the line%s",
          section.name(),
          NumberText.count(numbersPerRow, isWindow ? "time" : "number"),
          InputLocation.quote(String.join(" ", words)),
          numbersPerRow > 1 && !isWindow && !isDemand ? " or EDGE_WEIGHT_TYPE." : ".");
    }
    String id = id(words.get(0));
    Row earlier = rows.putIfAbsent(id, row);
    if (earlier != null) {
      throw row.refuse(
          "node %s is already on line %s. Give each node its own id.",
          id, earlier.location().number());
    }
  }

  private String trailingWords(Row row) {
    return String.join(" ", row.words().subList(numbersPerRow + 1, row.words().size()));
  }

  /** Returns the ids in the file's order. */
  List<String> ids() {
    return List.copyOf(rows.keySet());
  }

  Section section() {
    return section;
  }

  Optional<InputLocation> locationOf(String id) {
    return row(id).map(Row::location);
  }

  int numbersPerRow() {
    return numbersPerRow;
  }

  /** Returns one of a node's amounts, counted from 0, or 0 if the node has no line. */
  Amount amount(String id, int column, String what) {
    Row row = rows.get(id);
    if (row == null) {
      return Amount.ZERO;
    }
    String text =
        numbersPerRow > 1
            ? row.words().get(1 + column)
            : String.join(" ", row.words().subList(1, row.words().size()));
    return Amount.parse(text, "the " + what, row.location());
  }

  Optional<Row> row(String id) {
    return Optional.ofNullable(rows.get(id));
  }

  /** Returns an amount for each of the nodes. */
  List<Amount> amounts(List<String> ids, int column, String what, @Nullable MeasurementUnit unit) {
    checkComplete(ids, what);
    return ids.stream().map(id -> amount(id, column, what).withDefaultUnit(unit)).toList();
  }

  /** Refuses a line for an unknown node, or a missing line for any node but a depot. */
  void checkComplete(List<String> ids, String what) {
    checkKnown(ids);
    for (String id : ids.subList(1, ids.size() - file.furtherDepots)) {
      if (!rows.containsKey(id)) {
        file.checkNotTruncated(section, "before the " + what + " of node " + id);
        throw section.refuse(
            "%s has no %s for node %s. Add a line for it.", section.name(), what, id);
      }
    }
  }

  private void checkKnown(List<String> ids) {
    Set<String> known = new HashSet<>(ids);
    rows.forEach(
        (id, row) -> {
          if (!known.contains(id)) {
            throw row.refuse(
                "%s has node %s, which is not among the %s that have distances. Use the same"
                    + " ids in every section.",
                section.name(), id, NumberText.count(ids.size(), "node"));
          }
        });
  }

  /** Returns a point for each of the nodes. */
  List<Point> points(List<String> ids, WeightType type) {
    checkKnown(ids);
    if (rows.size() < ids.size()) {
      file.checkNotTruncated(section, "after " + rows.size() + " of " + ids.size() + " nodes");
      throw section.refuse(
          "%s places %s of %s nodes. List them all, or delete it.",
          section.name(), rows.size(), ids.size());
    }
    List<Point> points = new ArrayList<>();
    for (String id : ids) {
      Row row = Objects.requireNonNull(rows.get(id));
      double[] axes = new double[3];
      for (int axis = 0; axis < numbersPerRow; axis++) {
        axes[axis] =
            DecimalParser.parse(
                row.words().get(axis + 1), "a coordinate of node " + id, row.location());
      }
      if (type == WeightType.GEO && (Math.abs(axes[0]) > 90 || Math.abs(axes[1]) > 360)) {
        throw row.refuse(
            "node %s is not a place on earth. GEO takes the latitude and then the longitude, as"
                + " DDD.MM.",
            id);
      }
      points.add(
          type == WeightType.GEO
              ? new Point(axes[1], axes[0])
              : new Point(axes[0], axes[1], axes[2]));
    }
    return points;
  }

  /** Returns the words after each node's numbers, without any quotes around them. */
  List<String> names(List<String> ids) {
    return ids.stream()
        .map(id -> trailingWords(Objects.requireNonNull(rows.get(id))))
        .map(
            name ->
                name.isEmpty()
                    ? name
                    : name.replaceFirst("^([\"'])(.*)\\1$", "$2").replaceAll("\\p{Cc}", " "))
        .toList();
  }
}
