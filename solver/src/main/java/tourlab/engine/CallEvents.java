package tourlab.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.algorithm.CallResult;
import tourlab.engine.phase.LocalSearchPhase;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallKind;
import tourlab.search.run.Individual;

/** Describes an algorithm's calls and generations with the events of the built-in loop. */
final class CallEvents {
  private CallEvents() {}

  /** Returns the event with which a call ends. */
  static Event ending(CallLog log, CallLog.Entry call) {
    CallResult result = call.result();
    long generation = log.generation;
    return switch (call.header().kind()) {
      case GIVEN, CONSTRUCT, SELECT, ACCEPT ->
          new Event.Selected(generation, result.operators().get(0), result.others(), made(call));
      case CROSS ->
          new Event.Selected(
              generation,
              result.operators().isEmpty() ? "no crossover" : result.operators().get(0),
              CallReports.solutions(call.header().inputs()),
              made(call));
      case MUTATE -> new Event.Mutated(generation, result.operators(), input(call), made(call));
      case IMPROVE, APPLY, RUIN_AND_RECREATE ->
          new Event.Improved(generation, passGains(result.passes()), input(call), made(call));
      case ADD, REPLACE, REMOVE, REINSERT -> reinserted(log, call);
      case UPDATE_MEMORY ->
          new Event.Housekept(generation, result.count() == 1, false, 0, Optional.empty());
      case CLEAR_MEMORY -> new Event.Housekept(generation, false, true, 0, Optional.empty());
      case DELETE_DUPLICATES ->
          new Event.Housekept(generation, false, false, result.count(), Optional.empty());
      case RESTART ->
          new Event.Housekept(generation, false, false, 0, Optional.of(restart(log, call)));
    };
  }

  static Solution input(CallLog.Entry call) {
    return call.header().inputs().get(0).solution();
  }

  static Solution made(CallLog.Entry call) {
    return Objects.requireNonNull(call.result().individual()).solution();
  }

  static List<PassGain> passGains(List<LocalSearchPhase.PassRecord> passes) {
    return passes.stream()
        .map(
            pass ->
                new PassGain(
                    pass.operator(),
                    pass.round(),
                    pass.tried(),
                    pass.applied(),
                    pass.before(),
                    pass.after()))
        .toList();
  }

  private static Event.Reinserted reinserted(CallLog log, CallLog.Entry call) {
    CallResult.Decision decision = Objects.requireNonNull(call.result().decision());
    return new Event.Reinserted(
        log.generation,
        made(call),
        Fate.valueOf(decision.fate().name()),
        call.result().others().stream().findFirst(),
        decision.reason());
  }

  private static Event.Restart restart(CallLog log, CallLog.Entry call) {
    List<Individual> kept = Objects.requireNonNull(call.after()).named(call.header().population());
    return new Event.Restart(log.generation, CallReports.solutions(kept), call.result().others());
  }

  /**
   * Returns the report on a generation. Its descendant is the last solution that the algorithm
   * offered to a population, or else the last that it made.
   */
  static Generation generation(CallLog log) {
    Individual descendant = descendant(log);
    Event.Reinserted reinsertion =
        new Event.Reinserted(
            log.generation,
            descendant.solution(),
            Fate.DISCARDED,
            Optional.empty(),
            "the algorithm put it in no population");
    Event.Restart restart = null;
    for (CallLog.Entry call : log.entries) {
      reinsertion = call.header().kind().placesSolution() ? reinserted(log, call) : reinsertion;
      restart = call.header().kind() == CallKind.RESTART ? restart(log, call) : restart;
    }
    List<CallLog.Entry> lineage =
        log.lineageOf(log.callThatMade(descendant)).stream()
            .map(number -> log.entries.get(number - 1))
            .toList();
    List<String> variations = new ArrayList<>();
    boolean crossed = false;
    for (CallLog.Entry call : lineage) {
      CallKind kind = call.header().kind();
      if (kind == CallKind.CROSS || kind == CallKind.MUTATE) {
        variations.addAll(call.result().operators());
        crossed |= kind == CallKind.CROSS && !call.result().operators().isEmpty();
      }
    }
    Solution best = log.now.best().solution();
    return new Generation(
        log.generation,
        Stage.EVOLUTION,
        log.parentOf(descendant).map(Individual::solution),
        lineage.stream()
            .filter(call -> call.header().kind().isLocalSearch())
            .findFirst()
            .map(CallEvents::input)
            .orElse(descendant.solution()),
        descendant.solution(),
        variations,
        passes(lineage),
        reinsertion,
        log.foundNewBest(),
        Optional.ofNullable(restart),
        crossed,
        Optional.of(best)
            .filter(
                found -> log.foundNewBest() && best.fitness().betterThan(descendant.fitness())));
  }

  private static Individual descendant(CallLog log) {
    Individual placed = null;
    Individual made = null;
    for (CallLog.Entry call : log.entries) {
      placed = call.header().kind().placesSolution() ? call.result().individual() : placed;
      made = call.header().kind().makesSolution() ? call.result().individual() : made;
    }
    return placed != null ? placed : made != null ? made : log.latest();
  }

  /** Returns the passes of some calls. Single moves that follow each other count as one pass. */
  private static List<PassGain> passes(List<CallLog.Entry> calls) {
    List<PassGain> passes = new ArrayList<>();
    List<PassGain> moves = new ArrayList<>();
    for (CallLog.Entry call : calls) {
      if (call.header().kind() == CallKind.IMPROVE) {
        asOnePass(moves).ifPresent(passes::add);
        moves.clear();
        passes.addAll(passGains(call.result().passes()));
      } else {
        moves.addAll(passGains(call.result().passes()));
      }
    }
    asOnePass(moves).ifPresent(passes::add);
    return passes;
  }

  private static Optional<PassGain> asOnePass(List<PassGain> moves) {
    List<String> operators = moves.stream().map(PassGain::operator).distinct().toList();
    return moves.stream()
        .findFirst()
        .map(
            first ->
                new PassGain(
                    operators.size() == 1 ? first.operator() : "single moves",
                    1,
                    moves.stream().mapToLong(PassGain::tried).sum(),
                    moves.stream().mapToLong(PassGain::applied).sum(),
                    first.before(),
                    moves.get(moves.size() - 1).after()));
  }

  /**
   * Returns the event that counts a whole generation as one pass, if none of its calls had a pass.
   * Stepping by pass thus also works for an algorithm of single moves.
   */
  static Optional<Event> generationAsPass(
      CallLog log, String algorithm, long work, List<Event.MoveApplied> moves) {
    long applied = 0;
    for (CallLog.Entry call : log.entries) {
      if (call.header().kind() == CallKind.IMPROVE && !call.result().passes().isEmpty()) {
        return Optional.empty();
      }
      applied += call.result().passes().stream().filter(move -> move.applied() > 0).count();
    }
    Individual descendant = descendant(log);
    Solution before = log.parentOf(descendant).orElse(descendant).solution();
    return Optional.of(
        new Event.PassEnded(
            log.generation,
            algorithm,
            1,
            Math.max(work, applied),
            applied,
            before,
            descendant.solution(),
            moves));
  }
}
