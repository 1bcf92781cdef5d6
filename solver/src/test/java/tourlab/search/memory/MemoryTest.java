package tourlab.search.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.phase.SearchObserver;
import tourlab.operator.Ecm;
import tourlab.operator.EcmUpdate;
import tourlab.operator.EvlDecision;
import tourlab.operator.Examples;
import tourlab.operator.Memory;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.Individual;
import tourlab.search.run.RunContext;
import tourlab.search.variation.MutationOperator;

/** The ECM and EVL, against values worked by hand. */
class MemoryTest {
  private static final Instance LINE = Examples.line(3, 3).withVehicles(1);

  // The first costs 60, and the others 80.
  private static final Individual BEST = individual(1, 2, 3);
  private static final Individual ONE_LOSER = individual(2, 1, 3);
  private static final Individual OTHER_LOSER = individual(3, 1, 2);

  private static Individual individual(Integer... customers) {
    return Individual.initial(Solution.of(LINE, List.of(List.of(customers))), "given");
  }

  private static Losers twoUpdates() {
    return Losers.EMPTY
        .updated(List.of(ONE_LOSER.flat(), OTHER_LOSER.flat()), 0.2)
        .updated(List.of(OTHER_LOSER.flat()), 0.2);
  }

  private static VirtualLoser evl(RunContext run, Losers ecm) {
    BoundOperator<MutationMemory> memory = run.instantiate(Memory.ECM, MutationMemory.class);
    memory.implementation().restore(ecm);
    return new VirtualLoser(run, memory);
  }

  @Test
  void anUpdateFadesTheOldAndAddsTheLosersFrequencies() {
    Ecm ecm = new Ecm(twoUpdates(), BEST.solution(), 20);
    assertThat(ecm.value(0, 0)).isCloseTo(0.8 * 0.2 + 0.2, within(1e-15));
    assertThat(ecm.value(2, 1)).isCloseTo(0.8 * 0.2 * 0.5, within(1e-15));
    assertThat(ecm.value(3, 1)).isCloseTo(0.8 * 0.2 * 0.5 + 0.2, within(1e-15));
    assertThat(ecm.value(1, 2)).isCloseTo(0.36, within(1e-15));
    assertThat(ecm.value(1, 1)).isZero();
    assertThat(ecm.cells()).hasSize(6);
  }

  @Test
  void aDifferenceIsCellByCell() {
    Ecm first =
        new Ecm(
            Losers.EMPTY.updated(List.of(ONE_LOSER.flat(), OTHER_LOSER.flat()), 0.2),
            BEST.solution(),
            10);
    Ecm change = new Ecm(twoUpdates(), BEST.solution(), 20).minus(first);
    assertThat(change.value(2, 1)).isCloseTo(-0.02, within(1e-15));
    assertThat(change.value(3, 1)).isCloseTo(0.18, within(1e-15));
  }

  @Test
  void evlAvoidsWhatLosersDoAndSparesWhatAgreesWithTheBest() {
    // 3 2 1 agrees with the best at position 2 only. Column 2 is all customer 1, column 3 is 2 and
    // 3 in the ratio 7:2, and column 4 is past the end, where both have the depot.
    Map<List<Integer>, Double> chances = new HashMap<>();
    for (int seed = 0; seed < 60; seed++) {
      RunContext run =
          Examples.run(Config.paper().withSeed(seed), 0, individual(3, 2, 1).solution());
      run.best = BEST;
      evl(run, twoUpdates())
          .choose(one -> chances.put(List.of(one.customer, one.follower, one.a), one.p));
    }
    assertThat(chances)
        .containsOnlyKeys(List.of(3, 1, 1), List.of(2, 3, 0), List.of(1, 2, 1), List.of(1, 3, 1));
    assertThat(chances.get(List.of(3, 1, 1))).isCloseTo(1, within(1e-12));
    assertThat(chances.get(List.of(2, 3, 0))).isCloseTo(7.0 / 9, within(1e-12));
    assertThat(chances.get(List.of(1, 2, 1))).isZero();
  }

  @Test
  void aGuidedMovePutsTheFollowerBehindTheCustomer() {
    int guided = 0;
    for (int seed = 0; seed < 300; seed++) {
      Instance instance = Examples.varied(12, seed);
      Random random = new Random(seed);
      RunContext run =
          Examples.run(Config.paper().withSeed(seed), 0, Examples.scrambled(instance, random));
      run.best = Individual.initial(Examples.scrambled(instance, random), "given");
      VirtualLoser evl = evl(run, Losers.EMPTY);
      if (evl.choose(SearchObserver.NONE)) {
        run.instantiate(Config.paper().mutations().get(seed / 100), MutationOperator.Guided.class)
            .implementation()
            .follow(evl.customer, evl.follower);
        assertThat(run.routes.after(evl.customer)).isEqualTo(evl.follower);
        guided++;
      }
    }
    assertThat(guided).isGreaterThan(250);
  }

  @Test
  void theLastUpdateOfARunAddsUpAndLearntFromTheWorst() {
    Engine engine = Engine.start(Examples.varied(12, 0));
    engine.run(10);
    Ecm earlier = engine.ecm();
    engine.run(9);
    engine.stepUntil(event -> event instanceof Event.Reinserted);
    List<Solution> all = engine.population().individuals();
    engine.stepGeneration();
    EcmUpdate update = engine.ecm().lastUpdate().orElseThrow();

    assertThat(update.alpha()).isEqualTo(0.2);
    assertThat(update.losers())
        .isEqualTo(all.subList(all.size() - (int) Math.round(0.2 * all.size()), all.size()));
    assertThat(update.before().minus(earlier).cells())
        .allMatch(cell -> Math.abs(cell.value()) < 1e-12);
    assertThat(earlier.update(update.losers(), 0.2).after().cells())
        .isEqualTo(engine.ecm().cells());
    assertThat(engine.ecm().minus(earlier).lastUpdate()).isEmpty();
  }

  @Test
  void anUpdateByHandGivesSharesAndCanBeOrderedByTheBest() {
    EcmUpdate update =
        Ecm.empty(OTHER_LOSER.solution())
            .update(List.of(ONE_LOSER.solution(), BEST.solution()), 0.5);

    assertThat(update.frequencies().value(2, 1)).isEqualTo(0.5);
    assertThat(update.after().value(2, 1)).isEqualTo(0.25);
    assertThat(update.after().share(3, 3)).isEqualTo(1);
    assertThat(update.after().rows()).containsExactly(0, 1, 2, 3);
    assertThat(update.after().orderedByBest().minus(update.before()).rows())
        .containsExactly(0, 3, 1, 2);
    assertThatThrownBy(() -> update.after().update(List.of(), 0.2))
        .hasMessageContaining("one or more losers");
    assertThatThrownBy(() -> update.after().update(update.losers(), 0))
        .hasMessageContaining("above 0");
  }

  @Test
  void aCandidateIsTakenJustWhenItsDrawIsBelowItsChance() {
    Engine engine = Engine.start(Examples.varied(12, 0));
    List<EvlDecision.Candidate> all = new ArrayList<>();
    engine.addListener(
        event -> {
          if (event instanceof Event.MoveApplied move && move.evl().isPresent()) {
            EvlDecision decision = move.evl().get();
            all.addAll(decision.candidates());
            assertThat(decision.best()).contains(engine.best());
            assertThat(decision.candidates())
                .allMatch(
                    one ->
                        decision.individual().orElseThrow().flat()[one.position()]
                            == one.customer());
          }
        });
    engine.run(150);

    assertThat(all)
        .allMatch(one -> one.draw() >= 0 && one.taken() == (one.draw() < one.p()))
        .anyMatch(one -> !one.taken() && one.p() > 0.5);
  }
}
