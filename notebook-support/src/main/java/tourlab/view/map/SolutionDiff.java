package tourlab.view.map;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;

/**
 * The edges and routes in which two solutions of one instance differ, with the means to draw them.
 */
@Internal
public record SolutionDiff(Solution before, Solution after) {
  /** If more routes than this have changed, writing them out would not help the reader. */
  private static final int MAX_SEQUENCES = 4;

  public List<Edge> removed() {
    return before.edgesNotIn(after);
  }

  public List<Edge> added() {
    return after.edgesNotIn(before);
  }

  /** Returns whether some edges have changed, but few enough to mark each of them. */
  public boolean isMarkable() {
    int edges = Math.max(removed().size(), added().size());
    return edges > 0 && edges <= mostMarked(before.instance());
  }

  /** Returns the greatest number of edges to mark on a map. More markers would hide the routes. */
  public static int mostMarked(Instance instance) {
    return Math.max(8, Math.min(40, instance.customers() / 2));
  }

  /** Returns the changed routes as they were before. */
  public List<RouteSequence> sequencesBefore() {
    return RouteSequence.of(before, after, RouteSequence.unmoved(before, after));
  }

  /**
   * Returns the changed routes as they are afterwards. They are in the order of the routes that
   * they came from, and new routes are last.
   */
  public List<RouteSequence> sequencesAfter() {
    int[] predecessors = RouteSequence.predecessors(before, after);
    return RouteSequence.of(after, before, RouteSequence.unmoved(before, after)).stream()
        .sorted(
            Comparator.comparing(route -> predecessors[route.vehicle()], Integer::compareUnsigned))
        .toList();
  }

  /** Returns whether the changed routes are few enough to write out. */
  public boolean sequenced() {
    return isMarkable()
        && Math.max(sequencesBefore().size(), sequencesAfter().size()) <= MAX_SEQUENCES;
  }

  /**
   * Returns a text such as {@code 1 [5 8 2] → 1 [2 8 5]}, or an empty string unless {@link
   * #sequenced()} holds.
   */
  public String sequenceText() {
    return sequenced() ? text(sequencesBefore()) + " → " + text(sequencesAfter()) : "";
  }

  private static String text(List<RouteSequence> routes) {
    return routes.stream().map(RouteSequence::toString).collect(Collectors.joining(" | "));
  }

  public String costChangeText() {
    return DisplayFormat.change(before, after);
  }

  /** Draws the two solutions side by side, each above its changed routes in writing. */
  public Figure figure() {
    List<Edge> removed = removed();
    List<Edge> added = added();
    Instance instance = before.instance();
    RouteColours beforeColours = RouteColours.of(before);
    RouteColours afterColours = beforeColours.next(after).kept();
    if (removed.isEmpty() && added.isEmpty()) {
      return Figure.of(
          RouteMap.forRowOf(1, instance)
              .routes(afterColours)
              .titled("No edge changed", after.toString()));
    }
    RouteMap left = RouteMap.forRowOf(2, instance).routes(beforeColours, notIn(after));
    RouteMap right = RouteMap.forRowOf(2, instance).routes(afterColours, notIn(before));
    String removedLabel = NumberText.count(removed.size(), "edge") + " removed";
    String addedLabel = NumberText.count(added.size(), "edge") + " added";
    if (isMarkable()) {
      left.crossOut(removedLabel, removed).zoomTo(changedEdges());
      right.highlightEdges(addedLabel, added).zoomTo(changedEdges());
    } else {
      left.addLegendNote(removedLabel + ", too many to mark");
      right.addLegendNote(addedLabel);
    }
    Figure maps =
        Figure.row(
            left.titled("Before", before.toString()), right.titled("After", after.toString()));
    if (!sequenced()) {
      return maps;
    }
    SequenceStrip beforeStrip =
        new SequenceStrip(sequencesBefore(), beforeColours, left.getWidth());
    SequenceStrip afterStrip = new SequenceStrip(sequencesAfter(), afterColours, right.getWidth());
    int height = Math.max(beforeStrip.height(), afterStrip.height());
    return Figure.column(maps, Figure.row(beforeStrip.panel(height), afterStrip.panel(height)));
  }

  private static Predicate<Route> notIn(Solution other) {
    return Predicate.not(new HashSet<>(other.vehicles())::contains);
  }

  /** Returns the removed edges, followed by the added edges. */
  public List<Edge> changedEdges() {
    return Stream.concat(removed().stream(), added().stream()).toList();
  }

  /**
   * Draws the change on one map: the new routes in the given colours, with the removed edges
   * dotted.
   */
  public RouteMap drawOn(RouteMap map, RouteColours colours) {
    return isMarkable()
        ? map.routes(colours, notIn(before))
            .highlightEdges("added", added())
            .dottedEdges("removed", removed())
        : map.routes(colours);
  }

  public Table table() {
    List<Edge> removed = removed();
    List<Edge> edges = changedEdges();
    Instance instance = before.instance();
    DisplayNames names = new DisplayNames(instance);
    return TableBuilder.range("changed edges", 0, edges.size())
        .stringColumn("change", i -> i < removed.size() ? "removed" : "added")
        .stringColumn("edge", i -> names.of(edges.get(i)))
        .intColumn("from", i -> edges.get(i).from())
        .intColumn("to", i -> edges.get(i).to())
        .doubleColumn(
            "length",
            i -> FacadeAccess.delegateOf(instance).distance(edges.get(i).from(), edges.get(i).to()))
        .table();
  }
}
