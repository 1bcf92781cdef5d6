package tourlab.study.result;

import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.history.RecordedTiming;
import tourlab.io.ConfigJson;
import tourlab.io.Instances;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.study.plan.Experiment;
import tourlab.study.plan.InstanceSummary;
import tourlab.study.plan.PlannedRun;
import tourlab.study.plan.StoredVariant;
import tourlab.study.usercode.CodeFingerprint;

/** Recovers the instance and the configuration of a recorded run, so that it can be repeated. */
@Internal
public interface RunInputResolver {
  Instance instance(PlannedRun planned);

  /** Returns the run's configuration, after checking that it reproduces the run's key. */
  default Config config(PlannedRun planned, Operator... custom) {
    StoredVariant variant = planned.variant();
    Config config = ConfigJson.fromJson(variant.settings(), custom);
    String digest = StoredVariant.digest(config, own -> CodeFingerprint.of(own, note -> {}));
    if (!variant
        .withDigest(digest)
        .key(InstanceSummary.of("", instance(planned)), planned.seed())
        .equals(planned.key())) {
      throw new InputException(
          "Cannot repeat "
              + planned
              + ": the solver's version, the instance or an operator's code may have changed. Run"
              + " the study again, and reopen a row of the new results.");
    }
    return config.withSeed(variant.engineSeed(planned.seed()));
  }

  /** Returns an engine at the start of the run, so that {@code run()} repeats the run. */
  default Engine reopen(RunRecord run, Operator... custom) {
    Config config = config(run.planned(), custom);
    Instance instance = instance(run.planned());
    if (config.seconds().isEmpty() || run.outcome().failed()) {
      return Engine.start(instance, config);
    }
    RecordedTiming timing =
        RecordedTiming.parse(run.outcome().details().get().clock()).orElse(null);
    // Without clock readings, the work that the run did is the closest substitute for its limit.
    boolean byWork = timing == null && run.outcome().work() > 0;
    return new Engine(
        instance, byWork ? config.withoutLimits().withWork(run.outcome().work()) : config, timing);
  }

  static RunInputResolver of(Experiment experiment) {
    return new RunInputResolver() {
      @Override
      public Instance instance(PlannedRun planned) {
        return experiment.instance(planned);
      }

      @Override
      public Config config(PlannedRun planned, Operator... custom) {
        return experiment.config(planned);
      }
    };
  }

  static RunInputResolver of(StudyFolder studyFolder) {
    return planned -> studyFolder.instance(planned.instance().digest());
  }

  /** Returns a resolver for a CSV file, which gives only an instance's name and fleet size. */
  static RunInputResolver byName() {
    return planned -> {
      Instance instance = Instances.load(planned.instance().name());
      int vehicles = planned.instance().vehicles();
      return vehicles == 0 || vehicles == instance.vehicles().orElse(0)
          ? instance
          : instance.withVehicles(vehicles);
    };
  }
}
