package tourlab.study.choose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Numbers;
import tourlab.engine.Config;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.study.choose.Candidates.Candidate;
import tourlab.study.plan.Conditions;
import tourlab.study.plan.Experiment;
import tourlab.study.plan.Lane;
import tourlab.study.plan.Variant;
import tourlab.study.result.Harvest;
import tourlab.study.run.Campaign;
import tourlab.study.statistics.Statistics;

/**
 * Iterated racing, after irace (López-Ibáñez and others, 2016): each round races the best so far
 * against new candidates near them. The winner then meets the baseline on runs that had no say in
 * choosing it.
 */
@Internal
public final class Tuner {
  /** The confirmation gets one run in so many. */
  private static final int CONFIRMING = 5;

  /** With fewer instances, each is judged on its own, and gets at least {@link #SEEDS_ALONE}. */
  public static final int INSTANCES_TOGETHER = Statistics.fewestPairs(1);

  private static final int SEEDS_ALONE = 10;
  private static final int FEWEST_NEW = 2;

  private final Campaign campaign;
  private final Conditions conditions;
  private final List<Dial> dials;
  private final List<Harvest> rounds = new ArrayList<>();
  private final Map<String, Config> entered = new LinkedHashMap<>();

  /** How many rounds are planned, and how many candidates each but the last passes on. */
  private final int breadth;

  /**
   * How tuning went.
   *
   * @param winner the best so far, if it was stopped
   * @param confirmation null if it was stopped before, or the baseline won
   * @param candidates all that entered a round, by name
   */
  public record Result(
      Variant winner,
      List<Harvest> rounds,
      @Nullable Harvest confirmation,
      int runs,
      List<Dial> dials,
      Map<String, Config> candidates) {
    /** The runs that were made last. */
    public Harvest last() {
      return confirmation != null ? confirmation : rounds.get(rounds.size() - 1);
    }
  }

  public Tuner(Campaign campaign, Conditions conditions, List<Dial> dials) {
    this.campaign = campaign;
    this.conditions = conditions;
    this.dials = dials;
    breadth = 2 + (31 - Integer.numberOfLeadingZeros(dials.size()));
  }

  /**
   * Tunes within so many runs in all.
   *
   * @param variants enter the first round; the first is the baseline
   * @param unseen the instances to confirm on
   */
  public Result tune(List<Variant> variants, List<Instance> unseen, int runs) {
    int fewestSeeds =
        unseen.size() < INSTANCES_TOGETHER
            ? Math.max(SEEDS_ALONE, Statistics.fewestPairs(unseen.size()))
            : 1;
    Conditions fresh =
        conditions.fresh(unseen, Math.max(fewestSeeds, runs / CONFIRMING / 2 / unseen.size()));
    long forRaces = runs - 2 * fresh.blocks();
    check(variants.size(), runs, 2 * fresh.blocks());

    Variant baseline = variants.get(0);
    Candidates candidates = new Candidates(dials, baseline.config(), conditions.seeds().hashCode());
    List<Candidate> elites = List.of();
    for (boolean last = false; !last; ) {
      int round = rounds.size() + 1;
      long left = forRaces - campaign.spent();
      int carried = round == 1 ? variants.size() : elites.size();
      long share =
          Math.min(left, Math.max(left / Math.max(1, breadth - round + 1), least(carried)));
      int more =
          share < least(carried)
              ? 0
              : (int) Math.max(FEWEST_NEW, share / blocksEach(round) - carried);
      List<Candidate> field =
          round == 1
              ? candidates.first(variants, more)
              : Stream.concat(elites.stream(), candidates.near(elites, more).stream()).toList();
      last = round > 1 && field.size() == carried;
      Experiment experiment = conditions.experiment(entries(field));
      if (last && !worthAFinal(experiment, rounds.get(round - 2), left)) {
        break;
      }
      int enough = last || round >= breadth ? 1 : breadth;
      Harvest race =
          Racing.run(
              campaign,
              experiment,
              enough,
              campaign.spent() + (last ? left : share),
              "Round " + round + ": ");
      rounds.add(race);
      field.forEach(candidate -> entered.put(candidate.name(), candidate.config()));
      if (!race.whole()) {
        return result(variant(field.get(0), ""), null);
      }
      elites = elites(race, field);
    }
    Variant winner = variant(elites.get(0), baseline.name());
    Harvest confirmation =
        winner.name().equals(baseline.name())
            ? null
            : campaign.run(
                fresh.experiment(List.of(baseline, winner)),
                "The winner meets the baseline on fresh runs.");
    return result(winner, confirmation);
  }

  private Result result(Variant winner, @Nullable Harvest confirmation) {
    return new Result(winner, rounds, confirmation, campaign.spent(), dials, entered);
  }

  private void check(int variants, int runs, long confirming) {
    if (conditions.blocks() < Referee.FIRST_TEST) {
      throw new InputException(
          "A race drops nobody before its "
              + Referee.FIRST_TEST
              + "th pair of instance and seed, and this study has "
              + conditions.blocks()
              + ". Add seeds or instances.");
    }
    if (runs < least(variants) + confirming) {
      throw new InputException(
          "Cannot tune within "
              + Numbers.count(runs, "run")
              + ": the smallest race takes "
              + least(variants)
              + ", and confirming its winner "
              + confirming
              + ". Some hundreds are usual.");
    }
  }

  /** The runs of the smallest round. */
  private static long least(int carried) {
    return (long) (carried + FEWEST_NEW) * (Referee.FIRST_TEST + 1);
  }

  /** How many blocks a candidate is expected to last: later ones are harder to tell apart. */
  private long blocksEach(int round) {
    return Math.min(conditions.blocks(), Referee.FIRST_TEST + 2L * Math.min(5, round));
  }

  /** Whether the runs that are left can take the elites past the blocks of their last race. */
  private boolean worthAFinal(Experiment elites, Harvest before, long left) {
    int count = elites.design().variants().size();
    int blocks = Racing.standings(before).get(0).lane().blocks() + 1;
    Lane further = new Lane(blocks, blocks, false);
    return count > 1
        && blocks <= conditions.blocks()
        && campaign.cost(elites.in(Collections.nCopies(count, further))) <= left;
  }

  private List<Candidate> elites(Harvest race, List<Candidate> field) {
    return Racing.standings(race).stream()
        .filter(arm -> !arm.lane().fell())
        .limit(breadth)
        .flatMap(arm -> field.stream().filter(candidate -> candidate.name().equals(arm.name())))
        .toList();
  }

  private static List<Variant> entries(List<Candidate> field) {
    String first = field.get(0).name();
    return field.stream().map(one -> variant(one, one.name().equals(first) ? "" : first)).toList();
  }

  private static Variant variant(Candidate candidate, String against) {
    return new Variant(candidate.name(), candidate.config(), against, candidate.stream());
  }
}
