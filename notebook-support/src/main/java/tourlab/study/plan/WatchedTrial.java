package tourlab.study.plan;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tourlab.core.OperatorCalls;
import tourlab.engine.Config;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * Asks a configuration the questions that take a trial run of its algorithm. The trial runs on
 * another thread, so that a function that never returns is named before the study begins.
 */
@Internal
public final class WatchedTrial {
  /** The longest time that one call of the user's code may take on the trial's small instance. */
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private WatchedTrial() {}

  /** Returns every setting, and every parameter that is set or has a default. */
  public static Map<String, @Nullable Object> settings(Config config) {
    return ask(config, Config::settings);
  }

  /** Returns the operators in use, including those that the algorithm calls. */
  public static List<Operator> operators(Config config) {
    return ask(config, Config::operators);
  }

  /** Returns the answer to any question about the configuration. */
  public static <T> T ask(Config config, Function<Config, T> question) {
    if (config.algorithm().isEmpty() || config.customOperators().isEmpty()) {
      return question.apply(config);
    }
    FutureTask<T> answer = new FutureTask<>(() -> question.apply(config));
    Thread thread = new Thread(answer, "tourlab-trial");
    thread.setDaemon(true);
    thread.start();
    try {
      return await(answer, thread);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Stopped during the trial run of an algorithm.");
    } finally {
      answer.cancel(true);
    }
  }

  private static <T> T await(FutureTask<T> answer, Thread thread)
      throws ExecutionException, InterruptedException {
    while (true) {
      try {
        return answer.get(1, TimeUnit.SECONDS);
      } catch (TimeoutException stillRunning) {
        Optional<String> stuck = OperatorCalls.overdue(thread, PATIENCE);
        if (stuck.isPresent()) {
          throw new InputException(
              stuck.get()
                  + " That happened in the trial run on a small instance, from which Tourlab learns"
                  + " an algorithm's parameters and operators. "
                  + OperatorCalls.ADVICE);
        }
      }
    }
  }
}
