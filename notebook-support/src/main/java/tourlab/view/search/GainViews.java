package tourlab.view.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tourlab.engine.GainTrace;
import tourlab.problem.Internal;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.ViewContent;

/** Shows which operator pays off in which part of a run. */
@Internal
public final class GainViews {
  private static final String TITLE = "Each operator's gain over the run";

  /**
   * The roles that each divide up the gain of ruin and recreate, and so must not be added to it.
   */
  private static final List<String> NESTED_KINDS = List.of("ruin", "recreate", "acceptance");

  private record Cell(GainTrace.Series series, int interval) {}

  private GainViews() {}

  public static ViewContent gains(GainTrace trace) {
    List<GainTrace.Point> samples =
        trace.series().stream()
            .map(GainTrace.Series::points)
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    if (samples.isEmpty()) {
      return ViewContent.note(
          "No gain has been recorded. Either no operator has changed a "
              + DisplayFormat.objective(trace.otherCosts())
              + " yet, or the run"
              + " comes from an older checkpoint, which has no history of gains. Run more"
              + " generations, or see statistics() for the totals.");
    }
    long first = samples.get(0).generation();
    return new ViewContent(
            ViewContent.Form.PICTURE,
            TITLE,
            byTime -> figure(trace, new GainIntervals(samples, byTime)),
            () -> table(trace, new GainIntervals(samples, false)))
        .excerpt(() -> totals(trace))
        .withNotes(
            first <= 1
                ? List.of()
                : List.of(
                    "The run comes from an older checkpoint, so only the totals are known up to"
                        + " generation "
                        + DisplayFormat.integer(first)
                        + "."));
  }

  private static Figure figure(GainTrace trace, GainIntervals intervals) {
    List<Figure> panels = new ArrayList<>();
    List<GainTrace.Series> outer = trace.series().stream().filter(one -> !isNested(one)).toList();
    if (!outer.isEmpty()) {
      panels.add(GainPanel.of("", outer, intervals));
    }
    for (String kind : NESTED_KINDS) {
      List<GainTrace.Series> nested =
          trace.series().stream().filter(one -> one.kind().equals(kind)).toList();
      if (!nested.isEmpty()) {
        String role = kind.equals("recreate") ? "recreation" : kind;
        panels.add(GainPanel.of("The gain of ruin and recreate, by " + role, nested, intervals));
      }
    }
    boolean hasBars = trace.series().size() > panels.size();
    return Figure.column(panels.toArray(Figure[]::new))
        .titled(
            TITLE,
            "A cell gives the mean "
                + DisplayFormat.objective(trace.otherCosts())
                + " saved per "
                + intervals.unit()
                + ", and a negative number is a loss."
                + (hasBars
                    ? " The bars compare the operators within each interval, with gains above the"
                        + " line and losses below it."
                    : ""));
  }

  private static boolean isNested(GainTrace.Series series) {
    return NESTED_KINDS.contains(series.kind());
  }

  private static Table table(GainTrace trace, GainIntervals intervals) {
    List<Cell> cells =
        trace.series().stream()
            .flatMap(one -> IntStream.range(0, intervals.count()).mapToObj(i -> new Cell(one, i)))
            .toList();
    return TableBuilder.of("gains", cells)
        .stringColumn("operator", cell -> cell.series().operator())
        .stringColumn("kind", cell -> cell.series().kind())
        .booleanColumn("within ruin and recreate", cell -> isNested(cell.series()))
        .longColumn("after generation", cell -> (long) intervals.bound(cell.interval()))
        .longColumn("to generation", cell -> (long) intervals.bound(cell.interval() + 1))
        .doubleColumn("gain", cell -> intervals.gain(cell.series(), cell.interval()))
        .doubleColumn("gain per generation", cell -> intervals.rate(cell.series(), cell.interval()))
        .table();
  }

  private static Table totals(GainTrace trace) {
    return TableBuilder.of("gains", trace.series())
        .stringColumn("operator", GainTrace.Series::operator)
        .stringColumn("kind", one -> one.kind() + (isNested(one) ? ", in ruin and recreate" : ""))
        .doubleColumn("total gain", GainTrace.Series::total)
        .table();
  }
}
