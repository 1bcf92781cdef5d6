package tourlab.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tourlab.core.NumberText;
import tourlab.engine.algorithm.AlgorithmRun;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.history.SearchDriver;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.engine.scheme.GenerationPhase;
import tourlab.engine.scheme.Search;
import tourlab.engine.scheme.TraceRecorder;
import tourlab.operator.Ancestor;
import tourlab.operator.EvlDecision;
import tourlab.problem.InputException;
import tourlab.problem.Solution;
import tourlab.search.memory.VirtualLoser;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorCounters;
import tourlab.search.setting.Settings;

/** Converts the state of a search into the immutable reports that the engine returns. */
final class ReportFactory {
  private ReportFactory() {}

  static Phase phase(Search search) {
    return search.phase == GenerationPhase.ALGORITHM
        ? CallReports.phase(Objects.requireNonNull(search.callLog()))
        : Phase.valueOf(search.phase.name());
  }

  static Stage stage(Search search) {
    return search.inPreparation() ? Stage.PREPARATION : Stage.EVOLUTION;
  }

  static EvlDecision.Candidate candidate(VirtualLoser evl) {
    return new EvlDecision.Candidate(
        evl.position, evl.customer, evl.follower, evl.share, evl.a, evl.p, evl.taken(), evl.draw);
  }

  static Status status(SearchDriver driver, Config config) {
    Search search = driver.search;
    List<String> notes = new ArrayList<>(config.notes(search));
    if (search.budget.usesDefaultLimit
        && search.algorithm == null
        && search.generation > 0
        && search.progress() < search.run.scaledSettings.walkShare()) {
      notes.add(
          "No budget is set, so the walk cools over a default of "
              + NumberText.count(search.budget.generations, "generation")
              + " and is still hot. For the best result in a shorter run, set the budget first:"
              + " config.withGenerations(n) or withSeconds(s), then run().");
    }
    if (driver.divergenceMessage != null) {
      notes.add(driver.divergenceMessage);
    }
    return new Status(
        stage(search),
        search.generation,
        phase(search),
        phase(search) == Phase.LOCAL_SEARCH ? search.localSearch().passName() : Optional.empty(),
        search.progress(),
        search.seconds,
        search.work(),
        search.run.best().solution(),
        trace(search),
        notes,
        Optional.ofNullable(search.algorithm).map(AlgorithmRun::name));
  }

  static Moment moment(Search search, Config config, Stepper stepper) {
    boolean underWay = search.phase != GenerationPhase.SELECTION;
    // An event at the end of a generation still refers to that generation's parent.
    boolean begun = underWay || (stepper.stoppedAt != null && !stepper.undone);
    CallLog calls = search.callLog();
    Optional<Individual> parent =
        calls != null
            ? CallReports.parent(calls)
            : Optional.ofNullable(search.currentGeneration.parent);
    Optional<Solution> descendant = Optional.empty();
    if (underWay) {
      descendant =
          Optional.of(
              calls != null ? CallReports.descendant(search, calls) : search.run.routes.freeze());
    }
    return new Moment(
        config,
        search.generation,
        phase(search),
        begun && search.currentGeneration.parent != null && search.run.walking(),
        search.localSearch().round(),
        search.work() - search.run.work,
        Optional.ofNullable(stepper.stoppedAt),
        stepper.undone,
        parent.filter(known -> begun).map(Individual::solution),
        descendant,
        search.run.best().solution(),
        stepper.configuredLimit() != null,
        Optional.ofNullable(search.algorithm)
            .map(algorithm -> CallReports.state(search, algorithm, begun)));
  }

  static Trace trace(Search search) {
    TraceRecorder traceRecorder = search.traceRecorder;
    List<Trace.Improvement> improvements = new ArrayList<>();
    for (TraceRecorder.Best best : traceRecorder.bests()) {
      improvements.add(
          new Trace.Improvement(
              best.generation(),
              best.seconds(),
              best.work(),
              best.fitness(),
              traceRecorder.solution(improvements.size())));
    }
    return new Trace(
        search.run.graph.instance,
        traceRecorder.samples().stream()
            .map(
                sample ->
                    new Trace.Point(
                        sample.generation(),
                        sample.seconds(),
                        sample.work(),
                        sample.best(),
                        sample.lowest(),
                        sample.median(),
                        sample.highest(),
                        sample.feasibleShare()))
            .toList(),
        improvements,
        traceRecorder.restarts(),
        search.preparationGenerations,
        search.generation);
  }

  static Lineage lineage(Search search) {
    Individual best = search.run.best();
    return new Lineage(
        best.ancestry().toList().stream()
            .map(
                ancestor ->
                    new Ancestor(
                        ancestor.generation(),
                        ancestor.origin(),
                        ancestor.fitness(),
                        ancestor.mutationGain(),
                        ancestor.localSearchGains()))
            .toList(),
        best.depth() - best.ancestry().size());
  }

  static OperatorStatistics statistics(Search search) {
    List<OperatorStatistics.Row> rows = new ArrayList<>();
    for (OperatorCounters.Saved counters : search.run.counters.save()) {
      Optional<LocalSearchPhase.PassRecord> pass =
          search
              .localSearch()
              .unfinishedPass()
              .filter(totals -> totals.operator().equals(counters.operator()))
              .filter(totals -> !counters.kind().equals(Settings.ALGORITHM_KIND));
      rows.add(
          new OperatorStatistics.Row(
              counters.operator(),
              counters.kind(),
              counters.tried() + pass.map(LocalSearchPhase.PassRecord::tried).orElse(0L),
              counters.applied() + pass.map(LocalSearchPhase.PassRecord::applied).orElse(0L),
              counters.gain()
                  + pass.map(totals -> totals.before().cost() - totals.after().cost()).orElse(0.0),
              counters.seconds()));
    }
    return new OperatorStatistics(rows, search.run.graph.instance.hasOtherCosts());
  }

  static GainTrace gains(Search search) {
    List<GainTrace.Series> series = new ArrayList<>();
    List<TraceRecorder.Sample> samples = search.traceRecorder.samples();
    int index = 0;
    for (OperatorCounters counters : search.run.counters.all()) {
      List<GainTrace.Point> points = new ArrayList<>();
      for (TraceRecorder.Sample sample : samples) {
        List<Double> gains = sample.gains();
        if (gains != null) {
          // An operator that joined the run later has no entry in the earlier samples.
          double gain = index < gains.size() ? gains.get(index) : 0;
          points.add(new GainTrace.Point(sample.generation(), sample.seconds(), gain));
        }
      }
      if (points.stream().anyMatch(point -> point.gain() != 0)) {
        series.add(new GainTrace.Series(counters.name, counters.kind, points));
      }
      index++;
    }
    return new GainTrace(series, search.run.graph.instance.hasOtherCosts());
  }

  static StateTrace stateTrace(Search search, String operator) {
    Map<String, String> kinds = new LinkedHashMap<>();
    search.run.counters.all().forEach(counters -> kinds.put(counters.name, counters.kind));
    if (!kinds.containsKey(operator)) {
      throw new InputException(
          "This run lists no operator \""
              + operator
              + "\". It has "
              + String.join(", ", kinds.keySet())
              + ".");
    }
    Map<String, List<StateTrace.Point>> byName = new LinkedHashMap<>();
    for (TraceRecorder.Sample sample : search.traceRecorder.samples()) {
      for (TraceRecorder.StateValue stateValue : sample.stateValues()) {
        if (stateValue.operator().equals(operator)) {
          byName
              .computeIfAbsent(stateValue.name(), name -> new ArrayList<>())
              .add(new StateTrace.Point(sample.generation(), stateValue.value()));
        }
      }
    }
    List<StateTrace.Series> series = new ArrayList<>();
    byName.forEach(
        (name, points) ->
            series.add(new StateTrace.Series(name, kinds.getOrDefault(name, ""), points)));
    return new StateTrace(operator, series);
  }
}
