package tourlab.engine.scheme;

import java.util.ArrayList;
import java.util.List;
import tourlab.engine.phase.MutationMove;
import tourlab.engine.phase.SearchObserver;
import tourlab.problem.Internal;
import tourlab.search.memory.MutationMemory;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.OperatorPool;
import tourlab.search.run.RunContext;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;
import tourlab.search.variation.MutationOperator;

/**
 * The mutation phase of a generation. It applies a few moves, each of which is either random or
 * guided by the extended virtual loser (EVL).
 */
@Internal
public final class MutationPhase {
  /** The name of the crossover, if any, and of the operator of each move applied so far. */
  public final List<String> appliedOperators = new ArrayList<>();

  final BoundOperator<MutationMemory> memory;
  int movesLeft;
  private final RunContext run;
  private final OperatorPool<MutationOperator> operators;
  private final MutationMove move;
  private final int minMoves;
  private final int maxMoves;
  private final double evlChance;

  public MutationPhase(RunContext run) {
    this.run = run;
    SettingReader settings = run.settings;
    boolean hasMutations = !settings.operators(Setting.MUTATIONS).isEmpty();
    minMoves = hasMutations ? settings.integer(Setting.MIN_MUTATION_MOVES) : 0;
    maxMoves = hasMutations ? settings.integer(Setting.MAX_MUTATION_MOVES) : 0;
    operators =
        settings.recordingIf(
            maxMoves > 0, () -> new OperatorPool<>(run, Setting.MUTATIONS, MutationOperator.class));
    boolean guidable =
        maxMoves > 0
            && operators.operators().stream()
                .anyMatch(operator -> operator.implementation() instanceof MutationOperator.Guided);
    evlChance = settings.recordingIf(guidable, () -> settings.number(Setting.EVL_CHANCE));
    boolean guided = guidable && evlChance > 0;
    move = settings.recordingIf(guided, () -> new MutationMove(run));
    memory = move.memory;
  }

  /** Draws the number of moves for this generation. */
  void drawMoveCount() {
    movesLeft =
        operators.operators().isEmpty()
            ? 0
            : minMoves + run.random.nextInt(maxMoves - minMoves + 1);
  }

  void restore(int savedMovesLeft, List<String> savedOperators) {
    movesLeft = operators.operators().isEmpty() ? 0 : savedMovesLeft;
    appliedOperators.clear();
    appliedOperators.addAll(savedOperators);
  }

  /** Applies the next of the remaining moves. */
  void step(SearchObserver observer) {
    if (operators.operators().size() == 1) {
      // This draw chooses nothing, but stored searches depend on its place in the random stream.
      run.random.nextInt(1);
    }
    BoundOperator<MutationOperator> operator = operators.next();
    boolean applied = move.make(operator, evlChance, observer);
    movesLeft--;
    if (applied) {
      appliedOperators.add(operator.name());
      observer.moveApplied(operator.name());
    }
  }
}
