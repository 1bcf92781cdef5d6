package tourlab.operator;

import static tourlab.core.Arguments.checkNotNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tourlab.search.algorithm.CallHandler;
import tourlab.search.algorithm.CallOptions;

/**
 * A whole algorithm, written as a function that makes one generation from the calls of a {@link
 * Step}. With {@code config.with(algorithm)}, the function replaces everything that the built-in
 * loop does after the first population.
 *
 * <pre>{@code
 * Algorithm ils = Algorithm.of("my-ils", step -> {
 *   Solution current = step.population().get(0);
 *   Solution kicked = step.mutate(current, step.parameter("kicks", 2), Mutation.SUB_TOURS);
 *   Solution improved = step.improve(kicked, Move.REVERSE, Move.RELOCATE, Move.SWAP);
 *   if (improved.fitness().betterThan(current.fitness())) {
 *     step.replace(current, improved);
 *   }
 * });
 * }</pre>
 *
 * <p>To continue after a stop within a generation, the engine runs the function again, and answers
 * the earlier calls from a log. The function must therefore make the same calls each time. Draw
 * only on {@link Step#random()}, and keep whatever outlasts a generation in {@link Step#state()} or
 * in a population.
 */
public final class Algorithm extends Operator {
  private final Body body;
  private final Map<String, Object> parameters;
  private final List<Operator> operators;

  /** The function of an algorithm, which makes one generation. */
  @FunctionalInterface
  public interface Body extends Serializable {
    void generation(Step step);
  }

  private Algorithm(
      String name, Body body, Map<String, Object> parameters, List<Operator> operators) {
    super(name, context -> new BodyCaller(context, body, parameters, operators), body);
    this.body = body;
    this.parameters = parameters;
    this.operators = operators;
  }

  /** Creates an algorithm from the function that makes one generation. */
  public static Algorithm of(String name, Body body) {
    return new Algorithm(name, body, Map.of(), List.of());
  }

  /**
   * Returns a copy that declares operators for notes and ablations. Tourlab learns an algorithm's
   * operators from a short trial run, so you need to declare only those that it seldom calls.
   */
  public Algorithm using(Operator... more) {
    List<Operator> all = new ArrayList<>(operators);
    all.addAll(Step.listOf(more));
    return new Algorithm(name(), body, parameters, List.copyOf(all));
  }

  /**
   * Returns a copy that declares a parameter for notes and tuning. You need to declare only the
   * parameters that the function seldom reads. Give the same default as the function does.
   */
  public Algorithm withParameter(String name, Number defaultValue) {
    Map<String, Object> all = new LinkedHashMap<>(parameters);
    all.put(checkNotNull(name, "name"), checkNotNull(defaultValue, "defaultValue"));
    return new Algorithm(name(), body, all, operators);
  }

  @Override
  public String kind() {
    return "algorithm";
  }

  private record BodyCaller(
      Context context, Body body, Map<String, Object> parameters, List<Operator> declaredOperators)
      implements CallHandler.Caller {
    @Override
    public void accept(CallHandler handler) {
      parameters.forEach(handler::parameter);
      body.generation(new Step(context, handler, CallOptions.DEFAULT));
    }

    @Override
    public Class<?> definingClass() {
      return body.getClass().getNestHost();
    }
  }
}
