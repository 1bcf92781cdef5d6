package tourlab.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tourlab.core.NumberText;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LoadDimension;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Reads the prizes and the pickups of a table's customers. A pickup is either an amount in a column
 * of its own, or the demand of a row that its type or a "yes" marks as a pickup.
 */
final class TableOrders {
  private final InstanceDraft draft;
  private final List<TableEntry> nodes;
  private final TableLayout layout;
  private final List<Amount> pickups;
  private final List<Amount> demands;

  /** Which of the roles PICKUP and BACKHAUL occur, each with its first row. */
  private final Map<ColumnRole, TableEntry> kinds = new EnumMap<>(ColumnRole.class);

  TableOrders(InstanceDraft draft, List<TableEntry> nodes, TableLayout layout) {
    this.draft = draft;
    this.nodes = nodes;
    this.layout = layout;
    pickups = new ArrayList<>(Collections.nCopies(nodes.size(), Amount.ZERO));
    demands = new ArrayList<>(draft.demands);
  }

  void addToDraft() {
    if (layout.has(ColumnRole.PRIZE)) {
      addPrizes();
    }
    for (ColumnRole role : List.of(ColumnRole.PICKUP, ColumnRole.BACKHAUL)) {
      if (layout.has(role)) {
        readColumn(role);
      }
    }
    for (int node = 0; node < nodes.size(); node++) {
      ColumnRole kind = nodes.get(node).collects;
      if (kind != null && pickups.get(node).value() == 0) {
        moveDemand(node, kind);
      }
    }
    for (ColumnRole role : List.of(ColumnRole.PRIZE, ColumnRole.PICKUP, ColumnRole.BACKHAUL)) {
      // A column of zeros has no effect, and is reported like any other unused column.
      if (layout.has(role)
          && (role == ColumnRole.PRIZE ? draft.prizes.isEmpty() : kinds.isEmpty())) {
        layout.column(role).role = null;
      }
    }
    if (kinds.size() > 1) {
      throw kinds
          .getOrDefault(ColumnRole.BACKHAUL, nodes.get(0))
          .location
          .refuse(
              "there are both backhauls, which come after all deliveries, and pickups, which may"
                  + " come in any order. Tourlab models one kind at a time, so call all of them the"
                  + " same.");
    } else if (!kinds.isEmpty()) {
      checkUnpaired();
      draft.demands = demands;
      draft.pickups = pickups;
      draft.backhauls = kinds.containsKey(ColumnRole.BACKHAUL);
    }
  }

  private void addPrizes() {
    nodes.forEach(row -> layout.numbers.observe(row.cell(ColumnRole.PRIZE), ColumnRole.PRIZE));
    List<Double> prizes =
        nodes.stream()
            .map(
                row ->
                    Vocabulary.is("cell.required", row.text(ColumnRole.PRIZE))
                        ? 0
                        : row.amountOr(ColumnRole.PRIZE, Amount.ZERO).value())
            .toList();
    long optional = prizes.stream().filter(prize -> prize != 0).count();
    if (optional > 0) {
      draft.prizes = prizes;
      layout.note(
          "%s may be left out, at the cost in %s. To serve everyone, use %s.",
          NumberText.count(optional, "customer"),
          layout.quotedHeader(ColumnRole.PRIZE),
          Suggestion.column(layout.column(ColumnRole.PRIZE).header, "ignore"));
    }
  }

  private void readColumn(ColumnRole role) {
    nodes.forEach(row -> layout.numbers.observe(row.cell(role), role));
    boolean marks = holdsMarks(role);
    for (int node = 0; node < nodes.size(); node++) {
      TableEntry row = nodes.get(node);
      if (marks) {
        row.collects = Vocabulary.is("cell.yes", row.text(role)) ? role : row.collects;
      } else if (!Vocabulary.is("cell.not_applicable", row.text(role)) && !row.isMissing(role)) {
        Amount amount = row.amount(role);
        // A pickup with no unit is in the unit of the demands' header.
        pickups.set(node, amount.withDefaultUnit(layout.unit(ColumnRole.DEMAND)));
        kinds.putIfAbsent(role, row);
      }
    }
  }

  /** Returns whether a column says yes or no, instead of giving amounts. */
  private boolean holdsMarks(ColumnRole role) {
    List<TableEntry> marked =
        nodes.stream()
            .filter(row -> !row.isMissing(role) && !Vocabulary.is("cell.no", row.text(role)))
            .toList();
    if (marked.isEmpty()
        || !marked.stream().allMatch(row -> Vocabulary.is("cell.yes", row.text(role)))) {
      return false;
    }
    TableColumn column = layout.column(role);
    if (marked.stream().anyMatch(row -> row.value(role) != 1)
        || column.parsedHeader.words().startsWith("is ")) {
      return true;
    } else if (column.roleFixed
        || column.unit != null
        || marked.stream()
            .anyMatch(
                row -> row.isMissing(ColumnRole.DEMAND) || row.value(ColumnRole.DEMAND) == 0)) {
      return false;
    } else if (role == ColumnRole.BACKHAUL) {
      return true;
    }
    throw marked
        .get(0)
        .location
        .refuse(
            "the 1 in %s is ambiguous: it may be an amount, or say that the demand is a pickup."
                + " Write yes and no, or for amounts use %s.",
            column, Suggestion.column(column.header, role.toString()));
  }

  private void moveDemand(int node, ColumnRole kind) {
    for (LoadDimension load : draft.otherLoads) {
      if (load.amounts().get(node).value() != 0) {
        throw nodes
            .get(node)
            .location
            .refuse(
                "this pickup also has an amount of %s, but Tourlab models pickups only for the"
                    + " first kind of load. Plan with one kind.",
                InputLocation.quote(load.name()));
      }
    }
    pickups.set(node, demands.set(node, Amount.ZERO));
    kinds.putIfAbsent(kind, nodes.get(node));
  }

  /** Refuses a pickup that shares its order's number with a delivery, to which it must be taken. */
  private void checkUnpaired() {
    for (TableColumn column : layout.columns) {
      if (column.role == ColumnRole.IGNORE
          || !Vocabulary.is("column.pair", column.parsedHeader.words())) {
        continue;
      }
      Set<String> delivered =
          nodes.stream()
              .filter(row -> row.collects == null && !row.isDepot && !row.isMissing(column))
              .map(row -> row.cell(column).text())
              .collect(Collectors.toCollection(HashSet::new));
      for (TableEntry row : nodes) {
        if (row.collects != null
            && !row.isMissing(column)
            && (delivered.contains(row.cell(column).text())
                || Vocabulary.is("column.partner", column.parsedHeader.words()))) {
          throw UnsupportedConstraints.SHIPMENTS.refuse(
              row.location,
              InputLocation.quote(row.cell(column).text()) + " in the column " + column,
              "If the pickups go to the depot instead, use "
                  + Suggestion.column(column.header, "ignore")
                  + ".");
        }
      }
    }
  }
}
