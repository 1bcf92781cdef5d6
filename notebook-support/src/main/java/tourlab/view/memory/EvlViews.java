package tourlab.view.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.operator.EvlDecision;
import tourlab.operator.EvlDecision.Candidate;
import tourlab.problem.Edge;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;
import tourlab.view.drawing.CanvasPanel;
import tourlab.view.drawing.Figure;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Subsampling;
import tourlab.view.drawing.ViewContent;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;

/**
 * Draws a decision of the extended virtual loser (EVL). Each position that EVL drew gets a map,
 * beside the steps that EVL took there.
 */
@Internal
public final class EvlViews {
  private static final int MAX_SHOWN = 6;

  private EvlViews() {}

  public static ViewContent decision(EvlDecision decision) {
    return ViewContent.titled(
        "EVL decision",
        outcomeText(decision, names(decision)),
        () -> figure(decision),
        () ->
            TableBuilder.of("candidates", decision.candidates())
                .intColumn("position", Candidate::position)
                .intColumn("customer", Candidate::customer)
                .intColumn("follower", Candidate::follower)
                .doubleColumn("share", Candidate::share)
                .intColumn("a", Candidate::a)
                .doubleColumn("p", Candidate::p)
                .booleanColumn("taken", Candidate::taken)
                .doubleColumn("draw", Candidate::draw)
                .table());
  }

  private static IntFunction<String> names(EvlDecision decision) {
    return node ->
        decision
            .individual()
            .map(routes -> new DisplayNames(routes.instance()).ofAnyDepot(node))
            .orElse("" + node);
  }

  public static String outcomeText(EvlDecision decision, IntFunction<String> name) {
    return decision.candidates().stream()
        .filter(candidate -> candidate.taken() && decision.guided())
        .reduce((earlier, later) -> later)
        .map(
            taken ->
                "EVL puts "
                    + name.apply(taken.follower())
                    + " behind "
                    + name.apply(taken.customer()))
        .orElse("EVL took no candidate, so the move is random");
  }

  public static Table table(List<Candidate> shown, IntFunction<String> name) {
    return TableBuilder.of("candidates", shown)
        .stringColumn("behind", candidate -> name.apply(candidate.customer()))
        .stringColumn("candidate", candidate -> name.apply(candidate.follower()))
        .doubleColumn("share", Candidate::share)
        .intColumn("a", Candidate::a)
        .doubleColumn("p", Candidate::p)
        .doubleColumn("draw", Candidate::draw)
        .booleanColumn("taken", Candidate::taken)
        .table();
  }

  /** Returns a candidate's probability and random draw, as in {@code p 0.90, draw 0.94}. */
  public static String odds(Candidate candidate) {
    return "p "
        + EvlSteps.number(candidate.p(), candidate)
        + (Double.isNaN(candidate.draw())
            ? ""
            : ", draw " + EvlSteps.number(candidate.draw(), candidate));
  }

  public static Figure figure(EvlDecision decision) {
    List<Figure> rows = new ArrayList<>(List.of(Figure.blank(880, 2)));
    List<List<Candidate>> attempts = attempts(decision.candidates());
    for (int i = 0; i < attempts.size(); i++) {
      List<Candidate> tried = attempts.get(i);
      // This keeps the nearest few candidates and the last, which is the only one that can have
      // been taken.
      List<Candidate> shown = new ArrayList<>(tried);
      shown.subList(Math.min(MAX_SHOWN, tried.size()) - 1, tried.size() - 1).clear();
      CanvasPanel steps =
          new EvlSteps(decision, shown, tried.size(), i > 0, names(decision)).panel();
      rows.add(
          decision
              .individual()
              .map(routes -> Figure.row(map(routes, shown, steps.getHeight()), steps))
              .orElse(Figure.of(steps)));
    }
    return Figure.column(rows.toArray(Figure[]::new));
  }

  /**
   * Groups the candidates by the draw of a position. The same position may be drawn twice in a row,
   * which shows as its first candidate coming again.
   */
  private static List<List<Candidate>> attempts(List<Candidate> candidates) {
    List<List<Candidate>> attempts = new ArrayList<>();
    List<Candidate> attempt = new ArrayList<>();
    for (Candidate candidate : candidates) {
      if (attempt.isEmpty()
          || attempt.get(0).position() != candidate.position()
          || attempt.get(0).follower() == candidate.follower()) {
        attempt = new ArrayList<>();
        attempts.add(attempt);
      }
      attempt.add(candidate);
    }
    return attempts;
  }

  private static RouteMap map(Solution routes, List<Candidate> shown, int height) {
    int customer = shown.get(0).customer();
    Map<Boolean, List<Edge>> edges =
        shown.stream()
            .collect(
                Collectors.partitioningBy(
                    Candidate::taken,
                    Collectors.mapping(
                        candidate -> new Edge(customer, candidate.follower()),
                        Collectors.toList())));
    List<Edge> taken = edges.getOrDefault(true, List.of());
    List<Edge> refused = edges.getOrDefault(false, List.of());
    List<Edge> all = Stream.concat(refused.stream(), taken.stream()).toList();
    RouteMap map =
        new RouteMap(routes.instance(), 420, Math.max(300, height))
            .routes(RouteColours.of(routes), route -> route.contains(customer))
            .dottedEdges("refused", refused)
            .emphasise("taken", taken, Palette.FOREGROUND, false)
            .withArrows(all)
            .zoomTo(all);
    map.highlightCustomers(customer);
    // The annotations of more than three candidates would overlap.
    Subsampling.last(shown, shown.size() <= 3 ? 3 : taken.size())
        .forEach(candidate -> map.annotate(candidate.follower(), ": " + odds(candidate)));
    return map;
  }
}
