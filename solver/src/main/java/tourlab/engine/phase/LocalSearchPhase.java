package tourlab.engine.phase;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.local.LocalSearchPass;
import tourlab.search.routes.LazySolution;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.PassCursor;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;

/**
 * The local-search phase of a generation. A round runs one pass of each local search, and rounds
 * repeat until one improves nothing or {@code maxRounds} is reached.
 */
@Internal
public final class LocalSearchPhase {
  /** The finished passes of this generation. */
  public final List<PassRecord> passes = new ArrayList<>();

  /** The routes with which the current or last pass began. */
  public final LazySolution passStart;

  private final RunContext run;
  private List<BoundOperator<LocalSearchPass>> searches = List.of();
  private int maxRounds;
  private int round;
  private int searchIndex;
  private boolean inPass;

  /** Whether this round has improved the routes, so that another round should follow. */
  private boolean improving;

  /** Whether this round has applied any move at all. */
  private boolean moved;

  private double violationBefore;
  private double costBefore;
  private double distanceBefore;

  /** The totals of a pass, with the same components as the public {@code PassGain}. */
  public record PassRecord(
      @JsonProperty("operator") String operator,
      @JsonProperty("round") int round,
      @JsonProperty("tried") long tried,
      @JsonProperty("applied") long applied,
      @JsonProperty("before") Fitness before,
      @JsonProperty("after") Fitness after) {}

  /**
   * The state of the phase, as data.
   *
   * @param notes the {@link LocalSearchPass#state()} of each local search
   */
  public record Saved(
      @JsonProperty("number") int round,
      @JsonProperty("place") int searchIndex,
      @JsonProperty("inPass") boolean inPass,
      @JsonProperty("improving") boolean improving,
      @JsonProperty("moved") boolean moved,
      @JsonProperty("passStart") Solution passStart,
      @JsonProperty("violationBefore") double violationBefore,
      @JsonProperty("costBefore") double costBefore,
      @JsonProperty("passes") List<PassRecord> passes,
      @JsonProperty("cursor") PassCursor cursor,
      @JsonProperty("notes") List<int[]> notes) {}

  /** Stands in for a local search that a stored algorithm's function has not named again yet. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Placeholder(@Override int[] state) implements LocalSearchPass {
    @Override
    public boolean advance() {
      throw new IllegalStateException("The local search has not been bound.");
    }
  }

  public LocalSearchPhase(RunContext run, List<BoundOperator<LocalSearchPass>> searches) {
    this.run = run;
    passStart = new LazySolution(run.graph.instance);
    use(searches, false);
  }

  /**
   * Sets the local searches.
   *
   * @param continues whether they take over the unfinished work of their namesakes
   */
  public void use(List<BoundOperator<LocalSearchPass>> next, boolean continues) {
    for (int i = 0; continues && i < next.size(); i++) {
      int[] notes = searches.get(i).implementation().state();
      int[] nextNotes = next.get(i).implementation().state();
      System.arraycopy(notes, 0, nextNotes, 0, Math.min(notes.length, nextNotes.length));
    }
    searches = next;
    searchIndex = continues ? searchIndex : next.size();
    maxRounds = next.isEmpty() ? 1 : run.settings.integer(Setting.MAX_ROUNDS);
  }

  /** Restores a saved state whose local searches are known only by name, until {@link #use}. */
  public void restoreUnbound(Saved saved, List<String> names) {
    List<BoundOperator<LocalSearchPass>> placeholders = new ArrayList<>();
    for (String name : names) {
      int[] notes = saved.notes().get(placeholders.size()).clone();
      placeholders.add(
          new BoundOperator<>(new Placeholder(notes), run.counters.ofLocalSearch(name)));
    }
    use(placeholders, false);
    restore(saved, true);
  }

  public Saved save() {
    return new Saved(
        round,
        searchIndex,
        inPass,
        improving,
        moved,
        inPass ? passStart.solution() : run.routes.freeze(),
        violationBefore,
        costBefore,
        List.copyOf(passes),
        run.cursor.copy(),
        searches.stream().map(search -> search.implementation().state().clone()).toList());
  }

  /** Restores a saved state. If the local searches have changed, the round begins again. */
  public void restore(Saved saved, boolean sameSearches) {
    round = saved.round();
    moved = true;
    searchIndex = 0;
    passes.clear();
    passes.addAll(saved.passes());
    if (sameSearches) {
      searchIndex = saved.searchIndex();
      inPass = saved.inPass();
      improving = saved.improving();
      moved = saved.moved();
      passStart.mark(saved.passStart());
      violationBefore = saved.violationBefore();
      costBefore = saved.costBefore();
      distanceBefore = saved.passStart().distance();
      run.cursor = saved.cursor().copy();
      for (int i = 0; i < searches.size(); i++) {
        int[] notes = searches.get(i).implementation().state();
        System.arraycopy(saved.notes().get(i), 0, notes, 0, notes.length);
      }
    }
  }

  public void begin() {
    passes.clear();
    searches.forEach(search -> Arrays.fill(search.implementation().state(), 0));
    round = 0;
    inPass = false;
    nextRound();
  }

  /** Tells the named local searches that they have tried every route up to this change stamp. */
  public void markTested(List<String> names, int changeCount) {
    for (BoundOperator<LocalSearchPass> search : searches) {
      if (names.contains(search.name())) {
        Arrays.fill(search.implementation().state(), changeCount);
      }
    }
  }

  /** Skips the local search for this descendant. */
  public void skip() {
    searchIndex = searches.size();
    moved = true;
  }

  private void nextRound() {
    round++;
    searchIndex = 0;
    improving = false;
    moved = false;
  }

  public boolean finished() {
    return searchIndex == searches.size();
  }

  /** Returns whether the last round applied no move, so that the routes are a local optimum. */
  public boolean atLocalOptimum() {
    return !moved;
  }

  /** Returns the number of the round that is under way or next, from 1. */
  public int round() {
    return round;
  }

  /** Returns the name of the local search whose pass is under way or next. */
  public Optional<String> passName() {
    return finished() ? Optional.empty() : Optional.of(searches.get(searchIndex).name());
  }

  /**
   * Returns the totals of the unfinished pass, if there is one. They have not been added to the
   * operator's counters or to the run's work yet.
   */
  public Optional<PassRecord> unfinishedPass() {
    return inPass ? Optional.of(currentTotals()) : Optional.empty();
  }

  private PassRecord currentTotals() {
    return new PassRecord(
        searches.get(searchIndex).name(),
        round,
        run.cursor.tried,
        run.cursor.applied,
        new Fitness(violationBefore, distanceBefore, costBefore),
        run.routes.fitness());
  }

  /** Advances to the next applied move, or to the end of the pass. */
  public void step(SearchObserver observer) {
    BoundOperator<LocalSearchPass> search = searches.get(searchIndex);
    LocalSearchPass pass = run.counters.activate(search);
    if (!inPass) {
      inPass = true;
      passStart.mark(run.routes);
      violationBefore = run.routes.violation();
      costBefore = run.routes.cost();
      distanceBefore = run.routes.distance();
      run.beginPass();
    }
    if (pass.advance()) {
      run.cursor.applied++;
      observer.moveApplied(pass.lastMoveOperator(search.name()));
    } else {
      endPass(search, observer);
    }
  }

  private void endPass(BoundOperator<LocalSearchPass> search, SearchObserver observer) {
    PassRecord done = currentTotals();
    search.counters().add(done.tried(), done.applied(), costBefore - done.after().cost());
    run.work += done.tried();
    passes.add(done);
    moved |= done.applied() > 0;
    improving |=
        done.applied() > 0
            && (search.implementation().isDescent()
                || run.fitnessFunction.better(done.after(), done.before()));
    inPass = false;
    searchIndex++;
    if (finished() && improving && round < maxRounds) {
      nextRound();
    }
    observer.passEnded(done);
  }

  /** Returns the total cost saved by each local search that changed the cost. */
  public Map<String, Double> gains() {
    Map<String, Double> gains = new LinkedHashMap<>();
    for (PassRecord pass : passes) {
      double gain = pass.before().cost() - pass.after().cost();
      if (gain != 0) {
        gains.merge(pass.operator(), gain, Double::sum);
      }
    }
    return gains;
  }
}
