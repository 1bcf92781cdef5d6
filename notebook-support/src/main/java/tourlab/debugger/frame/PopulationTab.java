package tourlab.debugger.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tourlab.operator.Population;
import tourlab.problem.Solution;
import tourlab.view.search.PopulationViews;

/** Builds the tab "Population". The populations' names appear only if there are several. */
final class PopulationTab {
  private PopulationTab() {}

  static TabTable of(Map<String, Population> populations, Optional<Solution> parent) {
    boolean named = populations.size() > 1;
    List<Solution> all = new ArrayList<>();
    StringColumn names = StringColumn.create("population");
    IntColumn ranks = IntColumn.create("rank");
    populations.forEach(
        (name, population) -> {
          all.addAll(population.individuals());
          for (int rank = 1; rank <= population.size(); rank++) {
            names.append(name);
            ranks.append(rank);
          }
        });
    Table table = PopulationViews.costs(all, "rank", rows -> {}).replaceColumn("rank", ranks);
    if (named && table.containsColumn(names.name())) {
      // A cost of the user's has this name.
      names.setName("in population");
    }
    int parentRow = parent.map(all::indexOf).orElse(-1);
    return TabTable.of(
        populations.entrySet().stream()
                .map(entry -> (named ? entry.getKey() + ": " : "") + entry.getValue() + ".")
                .collect(Collectors.joining(" "))
            + (parentRow < 0 ? "" : " The parent is in bold."),
        named ? table.insertColumn(0, names) : table,
        row -> row == parentRow);
  }
}
