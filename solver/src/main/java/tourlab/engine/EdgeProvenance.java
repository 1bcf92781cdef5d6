package tourlab.engine;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.history.AncestorFinder;
import tourlab.engine.history.SearchDriver;
import tourlab.engine.scheme.Search;
import tourlab.problem.Edge;
import tourlab.problem.InputException;
import tourlab.problem.Solution;
import tourlab.search.run.Individual;

/** Traces an edge back through a solution's ancestors, to the move or construction that made it. */
final class EdgeProvenance {
  private final SearchDriver driver;
  private final Edge edge;

  EdgeProvenance(SearchDriver driver, Edge edge) {
    this.driver = driver;
    this.edge = edge;
  }

  @SuppressWarnings("ReferenceEquality")
  EdgeOrigin originIn(Solution solution) {
    requireEdgeIn(solution);
    Search search = driver.search;
    CallLog calls = search.callLog();
    Individual parent =
        calls == null ? search.currentGeneration.parent : CallReports.parent(calls).orElse(null);
    List<Individual> known =
        Stream.of(
                Stream.of(search.run.best()),
                Stream.ofNullable(parent),
                search.individuals().stream(),
                Stream.ofNullable(search.algorithm).flatMap(algorithm -> algorithm.kept().stream()),
                Stream.ofNullable(calls).flatMap(log -> log.individuals().stream()))
            .flatMap(stream -> stream)
            .toList();
    // Compare by identity first. A descendant may have the same routes as its parent or the best
    // individual, and yet a different history.
    for (Individual individual : known) {
      if (individual.solution() == solution) {
        return originInLineage(individual);
      }
    }
    boolean inRoutes =
        calls == null
            ? search.run.routes.count > 0
            : calls.pending != null
                && calls.pending.kind().makesSolution()
                && !calls.pending.inputs().isEmpty();
    if (inRoutes && search.run.routes.freeze().equals(solution)) {
      return originInGeneration(
              search.latestGeneration(), calls == null ? 0 : calls.size(), solution)
          .orElseGet(() -> originInLineage(Objects.requireNonNull(parent)));
    }
    return known.stream()
        .filter(individual -> individual.solution().equals(solution))
        .findFirst()
        .map(this::originInLineage)
        .orElseThrow(
            () ->
                new InputException(
                    "Cannot trace an edge of that solution: it is not the engine's best, its"
                        + " descendant, or in its population."));
  }

  private void requireEdgeIn(Solution solution) {
    int customers = solution.instance().customers();
    for (int node : new int[] {edge.from(), edge.to()}) {
      if (node < 0 || node >= solution.instance().nodes()) {
        throw new InputException(
            "There is no node "
                + node
                + ": the depot is 0, and customers are 1 to "
                + customers
                + ".");
      }
    }
    if (!hasEdge(solution)) {
      int end = solution.instance().isDepot(edge.from()) ? edge.to() : edge.from();
      throw new InputException(
          "The solution has no edge "
              + edge
              + ". Its edges at "
              + end
              + " are "
              + solution.edges().stream().filter(at -> at.from() == end || at.to() == end).toList()
              + ".");
    }
  }

  /** Finds the origin in the oldest ancestor from which the edge was inherited without a break. */
  private EdgeOrigin originInLineage(Individual individual) {
    AncestorFinder ancestors = new AncestorFinder(driver);
    Individual oldest = individual;
    for (Optional<Individual> parent = ancestors.parentOf(oldest);
        parent.isPresent() && hasEdge(parent.get().solution());
        parent = ancestors.parentOf(oldest)) {
      oldest = parent.get();
    }
    if (oldest.birthGeneration() == 0) {
      return new EdgeOrigin(
          edge, 0, oldest.ancestry().last().origin(), Optional.empty(), oldest.solution());
    }
    int call = oldest.ancestry().last().call();
    return originInGeneration(oldest.birthGeneration(), call, oldest.solution()).orElseThrow();
  }

  /**
   * Finds the last move or construction that made the edge in a generation, up to the point where
   * the generation reached these routes. Of an algorithm's calls, it follows only those that led to
   * the given call.
   */
  private Optional<EdgeOrigin> originInGeneration(long generation, int call, Solution routes) {
    boolean reachedRoutes = false;
    int followed = call;
    int next = call;
    for (PastEventFinder.PastEvent past :
        new PastEventFinder(driver)
            .eventsOf(generation, EventPublisher.MOVES | EventPublisher.PHASES)) {
      followed = past.call() < followed ? next : followed;
      if (past.call() != followed) {
        continue;
      }
      next = past.parentCall();
      if (past.event() instanceof Event.MoveApplied move) {
        reachedRoutes |= move.after().equals(routes);
        if (reachedRoutes && !hasEdge(move.before())) {
          return Optional.of(
              new EdgeOrigin(edge, generation, move.operator(), Optional.of(move), move.after()));
        }
      } else if (past.event() instanceof Event.Selected selected
          && selected.contestants().isEmpty()) {
        return Optional.of(
            new EdgeOrigin(
                edge, generation, selected.operator(), Optional.empty(), selected.chosen()));
      }
    }
    return Optional.empty();
  }

  private boolean hasEdge(Solution solution) {
    List<Edge> edges = solution.edges();
    return edges.contains(edge)
        || (!solution.instance().directed() && edges.contains(new Edge(edge.to(), edge.from())));
  }
}
