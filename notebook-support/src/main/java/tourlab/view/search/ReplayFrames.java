package tourlab.view.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.Trace;
import tourlab.operator.Ecm;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.view.drawing.CostText;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Figure;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;
import tourlab.view.map.SolutionDiff;
import tourlab.view.memory.EcmViews;

/**
 * Lists the frames of each kind of replay. A frame is a supplier, so that the frames that a replay
 * drops are never drawn.
 */
@Internal
public final class ReplayFrames {
  private ReplayFrames() {}

  public static List<Supplier<Figure>> of(Trace trace) {
    List<Trace.Improvement> bests =
        new ArrayList<>(
            trace.improvements().stream().filter(best -> best.solution().isPresent()).toList());
    // Colours pass backwards from the final solution, which other pictures may already have shown.
    Collections.reverse(bests);
    List<RouteColours> colours =
        RouteColours.ofSeries(bests.stream().map(best -> best.solution().orElseThrow()).toList());
    return IntStream.iterate(bests.size() - 1, i -> i >= 0, i -> i - 1)
        .<Supplier<Figure>>mapToObj(
            i -> () -> improvementFrame(trace, bests.get(i), colours.get(i)))
        .toList();
  }

  private static Figure improvementFrame(
      Trace trace, Trace.Improvement improvement, RouteColours colours) {
    Solution solution = colours.solution();
    Figure progress = TracePlot.of(Map.of("best", trace), false, 380, 370, improvement);
    return Figure.row(
            List.of(
                Figure.of(new RouteMap(solution.instance(), 400, 370).routes(colours)), progress))
        .titled(
            "Generation " + DisplayFormat.integer(improvement.generation()),
            CostText.caption(solution));
  }

  public static List<Supplier<Figure>> of(Event.PassEnded pass) {
    List<Event.MoveApplied> moves = pass.moves();
    String title = "Pass: " + pass.operator();
    List<RouteColours> colours =
        RouteColours.ofSeries(
            Stream.concat(moves.stream().map(Event.MoveApplied::before), Stream.of(pass.after()))
                .toList());
    List<Supplier<Figure>> frames = new ArrayList<>();
    if (!moves.isEmpty()) {
      frames.add(() -> solutionFrame(colours.get(0), title + ", before its moves"));
    }
    for (int i = 0; i < moves.size(); i++) {
      SolutionDiff diff = new SolutionDiff(moves.get(i).before(), moves.get(i).after());
      RouteColours after = colours.get(i + 1).next(diff.after());
      String heading = title + ", move " + (i + 1) + " of " + moves.size();
      frames.add(
          () ->
              Figure.of(diff.drawOn(RouteMap.forRowOf(1, after.solution().instance()), after))
                  .titled(heading, diff.changeText()));
    }
    RouteColours last = colours.get(moves.size()).kept();
    frames.add(
        () -> solutionFrame(last, title + ", after " + NumberText.count(moves.size(), "move")));
    return frames;
  }

  private static Figure solutionFrame(RouteColours colours, String title) {
    RouteMap map =
        RouteMap.forRowOf(1, colours.solution().instance()).routes(colours).addDepotToLegend();
    return Figure.of(map).titled(title, CostText.caption(colours.solution()));
  }

  public static List<Supplier<Figure>> of(
      List<?> values, Function<Object, Supplier<Figure>> toFrame) {
    if (values.stream().allMatch(Ecm.class::isInstance)) {
      return ofEcms(values.stream().map(Ecm.class::cast).toList());
    }
    return values.stream().map(toFrame).toList();
  }

  /**
   * Returns a frame of the ECM after each update, or at longer intervals if that would give more
   * than {@code maxFrames} frames.
   */
  public static List<Supplier<Figure>> ofEcm(Engine engine, long generations, int maxFrames) {
    Engine fork = engine.fork();
    long period = Math.max(1, fork.config().housekeepingPeriod());
    long stride = period * Math.max(1, (generations / period + maxFrames - 2) / (maxFrames - 1));
    List<Ecm> snapshots = new ArrayList<>(List.of(fork.ecm()));
    for (long done = 1; done <= generations; done++) {
      fork.stepGeneration();
      if (done % stride == 0 || done == generations) {
        snapshots.add(fork.ecm());
      }
    }
    return ofEcms(snapshots);
  }

  private static List<Supplier<Figure>> ofEcms(List<Ecm> snapshots) {
    double maxMagnitude = snapshots.stream().mapToDouble(EcmViews::extreme).max().orElse(0);
    return snapshots.stream()
        .<Supplier<Figure>>map(
            ecm ->
                () ->
                    EcmViews.figure(ecm, maxMagnitude)
                        .titled(EcmViews.title(ecm), EcmViews.subtitle(ecm)))
        .toList();
  }
}
