package tourlab.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tourlab.core.NumberText;
import tourlab.core.SourceCode;
import tourlab.engine.algorithm.AlgorithmRun;
import tourlab.engine.algorithm.CallHeader;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.algorithm.CallResult;
import tourlab.engine.scheme.Search;
import tourlab.operator.Population;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallKind;
import tourlab.search.algorithm.CallOptions;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorCounters;
import tourlab.search.setting.Settings;

/** Converts the state of an algorithm's run into the immutable reports that the engine returns. */
final class CallReports {
  private CallReports() {}

  /** Returns the phase of the call that is under way or has just ended. */
  static Phase phase(CallLog log) {
    return log.size() == 0
        ? Phase.SELECTION
        : switch (log.header(log.size()).kind()) {
          case GIVEN, CONSTRUCT, SELECT, CROSS, ACCEPT -> Phase.SELECTION;
          case MUTATE -> Phase.MUTATION;
          case IMPROVE, APPLY, RUIN_AND_RECREATE -> Phase.LOCAL_SEARCH;
          case ADD, REPLACE, REMOVE, REINSERT -> Phase.REINSERTION;
          case DELETE_DUPLICATES, UPDATE_MEMORY, CLEAR_MEMORY, RESTART -> Phase.HOUSEKEEPING;
        };
  }

  /** Returns the routes that the pending call is changing, or else the latest call's solution. */
  static Solution descendant(Search search, CallLog log) {
    CallHeader pending = log.pending;
    return pending != null && pending.kind().makesSolution() && !pending.inputs().isEmpty()
        ? search.run.routes.freeze()
        : log.latest().solution();
  }

  /** Returns the individual of an earlier generation from which the descendant descends. */
  static Optional<Individual> parent(CallLog log) {
    if (log.pending != null && !log.pending.inputs().isEmpty()) {
      return Optional.ofNullable(log.parentOf(log.size()));
    }
    return log.entries.isEmpty() ? Optional.empty() : log.parentOf(log.latest());
  }

  static Map<String, Population> populations(Search search) {
    Map<String, Population> all = new LinkedHashMap<>();
    all.put(CallOptions.MAIN, new Population(search.run.population.solutions()));
    if (search.algorithm != null) {
      search
          .algorithm
          .otherPopulations()
          .forEach((name, members) -> all.put(name, new Population(solutions(members))));
    }
    return all;
  }

  static List<Solution> solutions(List<Individual> individuals) {
    return individuals.stream().map(Individual::solution).toList();
  }

  /** Returns the algorithm's state, with the latest generation's calls if that has begun. */
  static AlgorithmState state(Search search, AlgorithmRun algorithm, boolean begun) {
    List<Call> calls = new ArrayList<>();
    Set<SourceCode.Listing> listings = new LinkedHashSet<>();
    algorithm.locator.mainListing().ifPresent(listings::add);
    int count = begun && algorithm.hasLog() ? algorithm.log().size() : 0;
    for (int number = 1; number <= count; number++) {
      calls.add(call(algorithm, number));
    }
    listings.addAll(algorithm.listingsOfCalls(count));
    Map<String, Double> numbers = new LinkedHashMap<>(algorithm.state().numbers());
    for (OperatorCounters counters : search.run.counters.all()) {
      if (!counters.kind.equals(Settings.ALGORITHM_KIND)) {
        counters
            .state
            .numbers()
            .forEach((name, value) -> numbers.put(counters.name + "." + name, value));
      }
    }
    return new AlgorithmState(
        algorithm.name(),
        listings.stream()
            .map(listing -> new AlgorithmState.Source(listing.title(), listing.lines()))
            .toList(),
        calls,
        algorithm.parameters.values(),
        numbers,
        algorithm.state().solutions(),
        populations(search));
  }

  static Call call(AlgorithmRun algorithm, int number) {
    CallLog log = algorithm.log();
    CallHeader header = log.header(number);
    Optional<CallResult> result =
        number > log.entries.size()
            ? Optional.empty()
            : Optional.of(log.entries.get(number - 1).result());
    return new Call(
        log.generation,
        number,
        header.kind().method,
        header.population(),
        result
            .filter(done -> header.kind() != CallKind.GIVEN)
            .map(CallResult::operators)
            .orElse(header.operators()),
        algorithm.linesOf(number).stream()
            .map(line -> new SourceLine(line.file(), line.number(), line.text()))
            .toList(),
        solutions(header.inputs()),
        result
            .filter(done -> header.kind().makesSolution() || header.kind() == CallKind.SELECT)
            .map(CallResult::individual)
            .map(Individual::solution),
        result.map(done -> outcome(header, done)));
  }

  private static String outcome(CallHeader header, CallResult result) {
    String where =
        header.population().equals(CallOptions.MAIN) ? "" : " \"" + header.population() + "\"";
    String fitness = result.individual() == null ? "" : result.individual().fitness().toString();
    return switch (header.kind()) {
      case GIVEN, CONSTRUCT, SELECT -> fitness;
      case CROSS, MUTATE, IMPROVE, APPLY, RUIN_AND_RECREATE ->
          header.inputs().get(0).fitness() + " → " + fitness;
      case ACCEPT ->
          (result.count() == 1 ? "accepted " : "rejected ") + header.inputs().get(1).fitness();
      case ADD, REPLACE, REINSERT ->
          switch (Objects.requireNonNull(result.decision()).fate()) {
            case ADDED -> "added " + fitness + (where.isEmpty() ? "" : " to" + where);
            case REPLACED -> fitness + " replaced " + result.others().get(0).fitness();
            case DISCARDED -> "discarded " + fitness;
          };
      case REMOVE -> "removed " + fitness + (where.isEmpty() ? "" : " from" + where);
      case DELETE_DUPLICATES -> "deleted " + NumberText.count(result.count(), "duplicate");
      case RESTART -> "deleted " + NumberText.count(result.count(), "individual");
      case UPDATE_MEMORY -> result.count() == 1 ? "updated the memory" : "learnt nothing";
      case CLEAR_MEMORY -> "cleared the memory";
    };
  }
}
