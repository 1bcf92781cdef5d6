package tourlab.view.map;

import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.core.Behind;
import tourlab.core.Numbers;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Rows;
import tourlab.view.kit.Words;

/** Two solutions of one instance, drawn by the edges in which they differ. */
@Internal
public record Change(Solution before, Solution after) {
  /** Above this many customers, a change is too small to see on the whole map. */
  private static final int ZOOM_ABOVE = 150;

  public List<Edge> removed() {
    return before.edgesNotIn(after);
  }

  public List<Edge> added() {
    return after.edgesNotIn(before);
  }

  /** Whether there are edges to mark, and few enough. */
  public boolean small() {
    int edges = Math.max(removed().size(), added().size());
    return edges > 0 && edges <= mostMarked(before.instance());
  }

  /** With more edges marked than this, the routes would be lost among them. */
  public static int mostMarked(Instance instance) {
    return Math.max(8, Math.min(40, instance.customers() / 2));
  }

  /** The touched routes as they were. */
  public List<Sequence> sequencesBefore() {
    return Sequence.of(before, after, Sequence.stayed(before, after));
  }

  public List<Sequence> sequencesAfter() {
    return Sequence.of(after, before, Sequence.stayed(before, after));
  }

  public String words() {
    return Words.change(before.fitness(), after.fitness());
  }

  /** Before and after, side by side. */
  public Figure figure() {
    List<Edge> removed = removed();
    List<Edge> added = added();
    Instance instance = before.instance();
    int height = RouteMap.heightFor(instance, 430, 280, 420);
    if (removed.isEmpty() && added.isEmpty()) {
      return Figure.of(
          new RouteMap(instance, 520, height)
              .fadedRoutes(after)
              .titled("No edge changed", after.toString()));
    }
    RouteMap left = new RouteMap(instance, 430, height).fadedRoutes(before);
    RouteMap right = new RouteMap(instance, 430, height).fadedRoutes(after);
    left.stress(Numbers.count(removed.size(), "edge") + " removed", removed, Palette.RED, true);
    right.stress(Numbers.count(added.size(), "edge") + " added", added, Palette.BLUE, false);
    if (instance.customers() > ZOOM_ABOVE) {
      List<Edge> changed = Stream.concat(removed.stream(), added.stream()).toList();
      left.zoomTo(changed);
      right.zoomTo(changed);
    }
    return Figure.row(
        left.titled("Before", before.toString()), right.titled("After", after.toString()));
  }

  /** Both on one map. */
  public RouteMap overlaid(int width, int height) {
    return new RouteMap(before.instance(), width, height)
        .fadedRoutes(after)
        .stress("removed", removed(), Palette.RED, true)
        .stress("added", added(), Palette.BLUE, false);
  }

  public Table table() {
    List<Edge> removed = removed();
    List<Edge> edges = Stream.concat(removed.stream(), added().stream()).toList();
    Instance instance = before.instance();
    Names names = new Names(instance);
    return Rows.range("changed edges", 0, edges.size())
        .text("change", i -> i < removed.size() ? "removed" : "added")
        .text("edge", i -> names.of(edges.get(i)))
        .whole("from", i -> edges.get(i).from())
        .whole("to", i -> edges.get(i).to())
        .number("length", i -> Behind.the(instance).price(edges.get(i).from(), edges.get(i).to()))
        .table();
  }
}
