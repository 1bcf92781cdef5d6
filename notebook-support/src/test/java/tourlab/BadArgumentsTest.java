package tourlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Generator;
import tourlab.io.Instances;
import tourlab.io.LoadOptions;
import tourlab.operator.Ecm;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Operator;
import tourlab.operator.Recreate;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.problem.TimeWindow;
import tourlab.problem.VehicleType;

/** Calls every public method of some values with one bad argument at a time. */
class BadArgumentsTest {
  private static final Instance EIGHT = Instances.load("sample-8");
  private static final Solution SOLUTION = Solution.parse(EIGHT, "1 2 3 | 4 5 6 | 7 8");
  private static final Ecm ECM = Ecm.empty(SOLUTION);
  private static final VehicleType VAN = VehicleType.of("van", 100);
  private static final List<Object> GOOD =
      List.of(
          EIGHT,
          EIGHT.distances(),
          SOLUTION,
          ECM,
          Move.SWAP,
          "8:00",
          new double[9],
          VAN,
          TimeWindow.ALWAYS);
  private static final Map<Class<?>, Object> PRIMITIVES =
      Map.of(int.class, 1, long.class, 1L, double.class, 100.0, boolean.class, false);

  /** In these methods a whole number is a count, so it may be large. */
  private static final Set<String> COUNTS = Set.of("withVehicles", "withDemands", "nearest", "of");

  private final List<String> faults = new ArrayList<>();
  private int calls;

  @Test
  void valuesRefuseNullsAndNumbersThatAreOutOfRange() {
    Instance matrix =
        Instance.of("two", new double[][] {{0, 1}, {1, 0}}, new double[] {0, 1}, 1)
            .withNodeNames(List.of("depot", "shop"));
    Stream.of(
            EIGHT,
            EIGHT.distances(),
            matrix,
            matrix.distances(),
            Instance.builder("built", 9).depot("depot", 0, 0),
            TimeWindow.ALWAYS,
            SOLUTION.routes().get(0),
            SOLUTION.schedule(),
            ECM,
            ECM.edges(),
            Generator.of(5))
        .forEach(value -> sweep(value.getClass(), value, true));
    sweep(VehicleType.class, VAN, false);
    sweep(LoadOptions.class, LoadOptions.none(), false);
    PublicApi.TYPES.stream()
        .filter(Operator.class::isAssignableFrom)
        .forEach(role -> sweep(role, null, false));

    assertThat(faults).isEmpty();
    assertThat(calls).isGreaterThan(200);
  }

  @Test
  void soDoesWhatAnOperatorIsGiven() {
    List<String> swept = new ArrayList<>();
    Mutation mutation =
        Mutation.withContext(
            "sweep",
            (routes, context) -> {
              sweep(routes.getClass(), routes, true);
              sweep(context.state().getClass(), context.state(), false);
              swept.add("routes");
            });
    Recreate recreate =
        Recreate.of(
            "sweep",
            (routes, context) -> {
              sweep(routes.getClass(), routes, true);
              routes.absent().forEach(routes::insertCheapest);
              swept.add("partial routes");
            });

    Engine.start(EIGHT, Config.paper().withPreparationGenerations(0).withOnly(mutation)).run(1);
    Engine.start(EIGHT, Config.tuned().withBurst(1).withOnly(recreate)).run(1);

    assertThat(swept).contains("routes", "partial routes");
    assertThat(faults).isEmpty();
  }

  @Test
  void theMessageGivesTheRangeOrTheArgument() {
    assertThatThrownBy(() -> EIGHT.distance(9, 9))
        .isInstanceOf(InputException.class)
        .hasMessage("There is no node 9: the depot is 0, and the customers are 1 to 8.");
    assertThatThrownBy(() -> EIGHT.withNodeNames(Collections.nCopies(9, null)))
        .hasMessageStartingWith("The argument \"names\" holds null at index 0.");
  }

  @Test
  void aNumberThatIsNegativeOrNaNIsRefusedWhenTheInstanceIsMade() {
    for (double bad : new double[] {-1, Double.NaN}) {
      Stream.<Runnable>of(
              () -> Instances.load("sample-8", LoadOptions.none().withCapacity(bad)),
              () -> Instances.load("sample-8", LoadOptions.none().withRouteLimit(bad)),
              () -> Instances.load("sample-8", LoadOptions.none().withVehicles((int) bad)),
              () -> Instance.builder("a", bad).depot("d", 0, 0).build(),
              () -> Instance.builder("a", 9).depot("d", 0, 0).speed(bad).build(),
              () -> Instance.builder("a", 9).depot("d", 0, 0).window(0, bad).build(),
              () -> Instance.builder("a", 9).depot("d", 0, 0).window(bad, 9).build(),
              () -> Instance.builder("a", 9).depot("d", 0, 0).customer("c", 1, 1, bad).build(),
              () -> EIGHT.withRouteLimit(1e6, bad))
          .forEach(call -> assertThatThrownBy(call::run).isInstanceOf(InputException.class));
    }
  }

  private void sweep(Class<?> type, @Nullable Object value, boolean numbers) {
    for (Method method : type.getDeclaredMethods()) {
      int flags = method.getModifiers();
      if (Modifier.isPublic(flags)
          && !method.isSynthetic()
          && !method.getName().equals("equals")
          && (value != null || Modifier.isStatic(flags))) {
        Class<?>[] types = method.getParameterTypes();
        for (int at = 0; at < types.length; at++) {
          if (!types[at].isPrimitive()) {
            expectRefusal(method, value, at, null);
          } else if (types[at] == int.class && numbers) {
            expectRefusal(method, value, at, -1);
            if (!COUNTS.contains(method.getName())) {
              expectRefusal(method, value, at, 999);
            }
          }
        }
      }
    }
  }

  private void expectRefusal(Method method, @Nullable Object value, int at, @Nullable Object bad) {
    @Nullable Object[] arguments =
        Arrays.stream(method.getParameterTypes()).map(BadArgumentsTest::good).toArray();
    arguments[at] = bad;
    String call = method + " with " + bad + " at " + at;
    calls++;
    try {
      faults.add(call + " gave " + method.invoke(value, arguments));
    } catch (InvocationTargetException | IllegalAccessException e) {
      Throwable thrown = e.getCause();
      if (!(thrown instanceof IllegalArgumentException)
          && !String.valueOf(thrown).contains("There is no ")) {
        faults.add(call + " threw " + thrown);
      }
    }
  }

  private static Object good(Class<?> type) {
    if (type.isPrimitive()) {
      return PRIMITIVES.getOrDefault(type, '.');
    } else if (type == List.class) {
      return List.of();
    } else if (type.isEnum()) {
      return type.getEnumConstants()[0];
    }
    return GOOD.stream()
        .filter(type::isInstance)
        .findFirst()
        .orElseGet(
            () ->
                type.isArray()
                    ? Array.newInstance(type.getComponentType(), 0)
                    : Proxy.newProxyInstance(
                        type.getClassLoader(), new Class<?>[] {type}, (self, call, given) -> 0));
  }
}
