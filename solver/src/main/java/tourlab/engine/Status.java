package tourlab.engine;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import tourlab.core.NumberText;
import tourlab.problem.Solution;

/**
 * The position and progress of a search, with its best solution so far.
 *
 * @param stage the stage of the algorithm that the search is in
 * @param generation the number of completed generations
 * @param phase the phase that the next step works on
 * @param pass the name of the local search whose pass is under way or next; empty in other phases
 * @param progress the share of the configured budget that is used
 * @param seconds the time spent in set-up and in the engine's calls
 * @param work the number of moves evaluated
 * @param best the best solution so far
 * @param trace the best cost and the range of the population, over the run so far
 * @param notes warnings about anything that might mislead, such as a setting that has no effect, or
 *     a walk that is still hot because the run has no budget
 * @param algorithm the name of the algorithm whose function makes the generations, if there is one.
 *     Such a search has no stages, and its phase is that of its latest call.
 */
public record Status(
    Stage stage,
    long generation,
    Phase phase,
    Optional<String> pass,
    double progress,
    double seconds,
    long work,
    Solution best,
    Trace trace,
    List<String> notes,
    Optional<String> algorithm) {
  public Status {
    notes = List.copyOf(notes);
  }

  /** Creates a status of the built-in loop. */
  public Status(
      Stage stage,
      long generation,
      Phase phase,
      Optional<String> pass,
      double progress,
      double seconds,
      long work,
      Solution best,
      Trace trace,
      List<String> notes) {
    this(
        stage,
        generation,
        phase,
        pass,
        progress,
        seconds,
        work,
        best,
        trace,
        notes,
        Optional.empty());
  }

  /** Creates a status with no notes. */
  public Status(
      Stage stage,
      long generation,
      Phase phase,
      Optional<String> pass,
      double progress,
      double seconds,
      long work,
      Solution best,
      Trace trace) {
    this(stage, generation, phase, pass, progress, seconds, work, best, trace, List.of());
  }

  /** Returns the notes as text to append to a sentence, each on a new line. */
  /** Returns a solution's fitness, with the parts of its cost and the rules that it breaks. */
  static String describe(Solution solution) {
    return solution.fitness()
        + (solution.instance().hasOtherCosts() ? ", from " + solution.costBreakdown() : "")
        + (solution.brokenRules().isEmpty()
            ? ""
            : solution.brokenRules().stream()
                .collect(Collectors.joining("\" and \"", ", which breaks \"", "\"")));
  }

  String noteLines() {
    return notes.stream().map(note -> "\nNote: " + note).collect(Collectors.joining());
  }

  @Override
  public String toString() {
    String next =
        ", next "
            + phase.name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + pass.map(name -> " (" + name + ")").orElse("");
    return algorithm.orElse(stage == Stage.PREPARATION ? "Stage 1" : "Stage 2")
        + ", "
        + NumberText.count(generation, "generation")
        + " complete"
        + (algorithm.isEmpty() ? next : "")
        + ". Best: "
        + describe(best)
        + noteLines();
  }
}
