package tourlab.engine.algorithm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tourlab.problem.InputException;
import tourlab.search.algorithm.CallRequest;
import tourlab.search.run.BoundOperator;
import tourlab.search.run.OperatorCounters;
import tourlab.search.run.RunContext;
import tourlab.search.setting.NamedOperator;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/** Finds the operators of an algorithm's calls, and instantiates each when it is first called. */
final class OperatorBindings {
  private final RunContext run;
  private final List<String> leftOut;
  private final Map<String, NamedOperator> mentioned = new LinkedHashMap<>();
  private final Map<String, Binding> bindings = new LinkedHashMap<>();

  private record Binding(NamedOperator operator, BoundOperator<Object> bound) {}

  OperatorBindings(RunContext run) {
    this.run = run;
    leftOut = run.settings.all.leftOut();
    run.settings.markUsedIf(true, Setting.LEFT_OUT);
  }

  /** Returns the operators that calls have named so far, including those that are left out. */
  List<NamedOperator> mentioned() {
    return List.copyOf(mentioned.values());
  }

  /** Records that the algorithm names an operator, and returns whether it may be used. */
  boolean allows(NamedOperator operator) {
    mentioned.put(operator.name(), operator);
    return leftOut.isEmpty() || !leftOut.contains(operator.name());
  }

  /** Returns the operators of a call: those that it names, or else those of the configuration. */
  List<NamedOperator> operatorsOf(CallRequest request) {
    List<? extends NamedOperator> named = request.operators();
    return switch (request.kind()) {
      case CONSTRUCT -> orElse(named, Setting.CONSTRUCTION);
      case SELECT -> orElse(named, Setting.SELECTION);
      case CROSS -> {
        if (named.isEmpty() && run.settings.operators(Setting.CROSSOVERS).isEmpty()) {
          throw new InputException(
              "The configuration has no crossover, so name one, such as Crossover.ORDER.");
        }
        yield orElse(named, Setting.CROSSOVERS);
      }
      case MUTATE -> orElse(named, Setting.MUTATIONS);
      case IMPROVE, APPLY -> orElse(named, Setting.LOCAL_SEARCHES);
      case RUIN_AND_RECREATE -> {
        List<NamedOperator> both = orElse(ofKind(named, "ruin"), Setting.RUINS);
        both.addAll(orElse(ofKind(named, "recreate"), Setting.RECREATES));
        yield both;
      }
      case ACCEPT -> orElse(named, Setting.ACCEPTANCE);
      case REINSERT -> orElse(named, Setting.REINSERTION);
      default -> List.of();
    };
  }

  private List<NamedOperator> orElse(List<? extends NamedOperator> named, Setting setting) {
    List<NamedOperator> allowed = new ArrayList<>(named.size());
    for (NamedOperator operator : named.isEmpty() ? run.settings.operators(setting) : named) {
      // A stored configuration may leave out a name that now belongs to an indispensable role.
      if ((allows(operator) || !Settings.holdsList(operator)) && !allowed.contains(operator)) {
        allowed.add(operator);
      }
    }
    return allowed;
  }

  static List<NamedOperator> ofKind(List<? extends NamedOperator> operators, String kind) {
    List<NamedOperator> matching = new ArrayList<>(operators);
    matching.removeIf(operator -> !operator.kind().equals(kind));
    return matching;
  }

  /**
   * Returns an operator's implementation. A function may create its operators anew in each
   * generation, so they are cached by name.
   */
  @SuppressWarnings("unchecked") // The operator's public class decides its role.
  <R> BoundOperator<R> bind(NamedOperator operator) {
    Binding binding = bindings.get(operator.name());
    if (binding == null || binding.operator() != operator) {
      OperatorCounters counters = run.counters.list(operator);
      binding = new Binding(operator, run.instantiate(operator, Object.class, counters));
      bindings.put(operator.name(), binding);
    }
    return (BoundOperator<R>) binding.bound();
  }

  /** Picks one of the operators at random. A single operator draws no random number. */
  <R> BoundOperator<R> pick(List<NamedOperator> operators) {
    return bind(operators.get(operators.size() == 1 ? 0 : run.random.nextInt(operators.size())));
  }
}
