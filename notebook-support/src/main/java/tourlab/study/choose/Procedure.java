package tourlab.study.choose;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.core.Numbers;
import tourlab.core.Stop;
import tourlab.core.Suggestion;
import tourlab.engine.Config;
import tourlab.io.ConfigJson;
import tourlab.io.file.FileKind;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.study.plan.Conditions;
import tourlab.study.plan.Experiment;
import tourlab.study.plan.Variant;
import tourlab.study.result.Harvest;
import tourlab.study.result.Store;
import tourlab.study.run.Campaign;
import tourlab.study.run.StudyMonitor;

/**
 * Carries out a study: all at once, or as a path, a race or a tuning. It refuses a study that asks
 * for two of those, and leaves the results in its folder.
 *
 * @param variants the first is the baseline
 * @param destination where a path leads; else null
 * @param unseen the instances that a tuning confirms on; empty for the study's own
 */
@Internal
public record Procedure(
    Conditions conditions,
    List<Variant> variants,
    @Nullable Config destination,
    boolean racing,
    List<Dial> dials,
    List<Instance> unseen,
    @Nullable Path folder) {
  /** The file in a study's folder that holds a tuning's result. */
  public static final String WINNER = "winner.json";

  /** Anything but a tuning. */
  public Harvest run(Campaign.Venue venue) {
    Stop.checkCell();
    if (!dials.isEmpty() || !unseen.isEmpty()) {
      throw new InputException(
          "This study has ranges to search, or instances to confirm on. Start it with tune(runs).");
    } else if (destination != null && (variants.size() > 1 || racing)) {
      throw new InputException(
          "A path makes its own variants, and is no race. Put the others in another study.");
    } else if (racing && variants.size() < 2) {
      throw new InputException("A race needs two or more variants. Add some, as with sweep.");
    }
    try (Campaign campaign = new Campaign(venue, StudyMonitor.open())) {
      if (destination == null) {
        return kept(racing ? Racing.run(campaign, all()) : campaign.run(all(), ""));
      }
      conditions.checkLimits(List.of(variants.get(0), new Variant("", destination, "", 0)));
      return kept(new GreedyPath(variants.get(0), destination, conditions).follow(campaign));
    }
  }

  public Tuner.Result tune(int runs, Campaign.Venue venue) {
    if (dials.isEmpty() || destination != null) {
      throw new InputException(
          "Say what to tune, with between, oneOf or anyOf, in a study that is no path.");
    }
    Stop.checkCell();
    conditions.checkLimits(variants);
    if (folder != null) {
      Store.checkOwn(folder.resolve(WINNER), FileKind.CONFIGURATION);
    }
    try (Campaign campaign = new Campaign(venue, StudyMonitor.open())) {
      Tuner.Result result =
          new Tuner(campaign, conditions, dials)
              .tune(variants, unseen.isEmpty() ? conditions.instances() : unseen, runs);
      if (kept(result.last()).whole()
          && result.hasSoundWinner()
          && folder != null
          && !Thread.currentThread().isInterrupted()) {
        ConfigJson.write(result.winner().config(), folder.resolve(WINNER));
      }
      return result;
    }
  }

  /** The study as one experiment, if it is one. */
  public Experiment atOnce() {
    if (destination != null || racing || !dials.isEmpty()) {
      throw new InputException(
          "Each round of a path, a race or a tuning depends on the one before, so it cannot be"
              + " submitted at once. To submit round by round, use "
              + (dials.isEmpty() ? Suggestion.RUN_ON_SLURM : Suggestion.TUNE_ON_SLURM)
              + ".");
    }
    return all();
  }

  private Experiment all() {
    conditions.checkLimits(variants);
    return conditions.experiment(variants);
  }

  private Harvest kept(Harvest harvest) {
    if (folder != null) {
      new Store(folder).summarise(harvest);
    }
    return harvest;
  }

  @Override
  public String toString() {
    String what =
        destination != null
            ? "a greedy path"
            : dials.isEmpty()
                ? Numbers.count(variants.size(), "variant")
                : "a tuning of " + dials.stream().map(Dial::name).toList();
    String total =
        " = "
            + (racing ? "a race of at most " : "")
            + Numbers.count(conditions.blocks() * variants.size(), "run");
    return Numbers.count(conditions.instances().size(), "instance")
        + " × "
        + what
        + " × "
        + Numbers.count(conditions.seeds().size(), "seed")
        + (destination == null && dials.isEmpty() ? total : "")
        + ", each to "
        + conditions.budget()
        + ".";
  }
}
