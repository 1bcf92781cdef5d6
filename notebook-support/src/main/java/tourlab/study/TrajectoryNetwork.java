package tourlab.study;

import static tourlab.core.Arguments.checkNotNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tourlab.core.Cancellation;
import tourlab.core.NumberText;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.engine.RunResult;
import tourlab.problem.Fitness;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.table.TableBuilder;

/**
 * A search trajectory network (STN), after Ochoa, Malan and Blum (2021). It shows where several
 * runs on one instance went, where they met, and where they ended. The class is immutable.
 *
 * <p>A run's trajectory is an evenly spaced sample of up to 50 of its best-so-far solutions, from
 * the first to the last. The network's nodes are locations, each of which merges the solutions that
 * lie within a {@link #threshold()} of its best solution. The edges are the runs' transitions from
 * one location to another.
 *
 * <pre>{@code
 * TrajectoryNetwork.of(instance, Map.of("paper", Config.paper(), "tuned", Config.tuned()), 5)
 * }</pre>
 */
public final class TrajectoryNetwork {
  private final List<SearchTrajectory> trajectories;
  private final int threshold;
  private final List<String> warnings;
  private final List<NodePath> paths;
  private final List<Location> locations;
  private final List<Transition> transitions;

  /**
   * A node of the network, which stands for similar solutions.
   *
   * @param solution the best solution in the location, which represents it
   * @param variants the variants whose runs visited the location
   * @param visits how many times a run started in the location or entered it
   * @param starts how many runs started in the location
   * @param ends how many runs ended in the location
   * @param best whether no run found a better solution than the location's
   */
  public record Location(
      Solution solution, List<String> variants, int visits, int starts, int ends, boolean best) {
    /** Makes an immutable copy of the list. */
    public Location {
      variants = List.copyOf(variants);
    }

    /** Returns whether runs of more than one variant visited the location. */
    public boolean shared() {
      return variants.size() > 1;
    }
  }

  /**
   * An edge of the network. A step within one location is not a transition.
   *
   * @param from the index in {@code locations()} of the location that was left
   * @param to the index of the location that was entered
   * @param variants the variants whose runs made the transition
   * @param weight how many times a run made the transition
   */
  public record Transition(int from, int to, List<String> variants, int weight) {
    /** Makes an immutable copy of the list. */
    public Transition {
      variants = List.copyOf(variants);
    }
  }

  /** The indices of the locations that a run passed through, without immediate repetitions. */
  private record NodePath(String variant, List<Integer> nodes, Fitness reached) {
    int end() {
      return nodes.get(nodes.size() - 1);
    }

    /** Returns each transition as a pair of indices. */
    Stream<List<Integer>> steps() {
      return IntStream.range(1, nodes.size()).mapToObj(i -> nodes.subList(i - 1, i + 1));
    }
  }

  private TrajectoryNetwork(
      List<SearchTrajectory> trajectories, int threshold, List<String> warnings) {
    this.trajectories = trajectories;
    this.threshold = threshold;
    this.warnings = List.copyOf(warnings);
    LeaderClustering clustering =
        new LeaderClustering(
            trajectories.stream().flatMap(run -> run.solutions().stream()).toList(), threshold);
    paths = trajectories.stream().map(run -> pathOf(run, clustering)).toList();
    locations = locationsOf(paths, clustering.leaders());
    transitions = transitionsOf(paths);
  }

  /**
   * Returns the network of runs that you have made, grouped by the name of their variant. Each run
   * is an {@code Engine}, a {@code Trace} or a {@code RunResult}. A {@code LinkedHashMap} keeps its
   * order, and any other map is sorted by name.
   *
   * @throws InputException if a variant has no run, or the runs are on different instances
   */
  public static TrajectoryNetwork of(Map<String, ? extends List<?>> runs) {
    List<SearchTrajectory> trajectories = new ArrayList<>();
    ordered(runs, "runs")
        .forEach(
            (variant, own) -> {
              if (checkNotNull(own, "runs").isEmpty()) {
                throw new InputException(
                    "The variant \"" + variant + "\" has no run. Give it one, or leave it out.");
              }
              own.forEach(run -> trajectories.add(SearchTrajectory.of(variant, run)));
            });
    return of(trajectories, List.of());
  }

  /**
   * Runs each named configuration to its limit with the seeds 1 to {@code seeds}, and returns the
   * network of those runs. A {@code LinkedHashMap} keeps its order, and any other map is sorted by
   * name.
   */
  public static TrajectoryNetwork of(Instance instance, Map<String, Config> variants, int seeds) {
    checkNotNull(instance, "instance");
    if (seeds < 1) {
      throw new InputException("The number of seeds is 1 or more, not " + seeds + ".");
    }
    Map<String, Config> configs = ordered(variants, "variants");
    List<SearchTrajectory> trajectories = new ArrayList<>();
    configs.forEach(
        (variant, config) -> {
          for (int seed = 1; seed <= seeds; seed++) {
            trajectories.add(run(variant, Engine.start(instance, config.withSeed(seed))));
          }
        });
    return of(trajectories, List.of());
  }

  static TrajectoryNetwork of(List<SearchTrajectory> trajectories, List<String> warnings) {
    Instance instance = trajectories.get(0).last().instance();
    return new TrajectoryNetwork(
        trajectories.stream().map(run -> run.on(instance)).toList(),
        instance.customers() / 10,
        warnings);
  }

  /** Runs an engine to its limit. A stopped run would look like a run that ended early. */
  static SearchTrajectory run(String variant, Engine engine) {
    RunResult result = engine.run();
    Cancellation.check("the trajectory network was not made");
    return SearchTrajectory.of(variant, result);
  }

  private static <T> Map<String, T> ordered(Map<String, T> named, String argument) {
    checkNotNull(checkNotNull(named, argument).keySet(), argument);
    if (checkNotNull(named.values(), argument).isEmpty()) {
      throw new InputException("A trajectory network needs a variant. Give at least one.");
    }
    // The order of Map.of differs between starts of the JVM, which would change the picture.
    return named instanceof LinkedHashMap ? named : new TreeMap<>(named);
  }

  private static NodePath pathOf(SearchTrajectory run, LeaderClustering clustering) {
    List<Integer> nodes = new ArrayList<>();
    for (Solution solution : run.solutions()) {
      int node = clustering.clusterOf(solution);
      if (nodes.isEmpty() || nodes.get(nodes.size() - 1) != node) {
        nodes.add(node);
      }
    }
    return new NodePath(run.variant(), nodes, run.last().fitness());
  }

  private static List<Location> locationsOf(List<NodePath> paths, List<Solution> leaders) {
    List<List<String>> visitors = new ArrayList<>();
    leaders.forEach(leader -> visitors.add(new ArrayList<>()));
    int[] starts = new int[leaders.size()];
    int[] ends = new int[leaders.size()];
    for (NodePath path : paths) {
      path.nodes().forEach(node -> visitors.get(node).add(path.variant()));
      starts[path.nodes().get(0)]++;
      ends[path.end()]++;
    }
    return IntStream.range(0, leaders.size())
        .mapToObj(
            node ->
                new Location(
                    leaders.get(node),
                    visitors.get(node).stream().distinct().toList(),
                    visitors.get(node).size(),
                    starts[node],
                    ends[node],
                    !leaders.get(0).fitness().betterThan(leaders.get(node).fitness())))
        .toList();
  }

  private static List<Transition> transitionsOf(List<NodePath> paths) {
    Map<List<Integer>, List<String>> makers = new LinkedHashMap<>();
    for (NodePath path : paths) {
      path.steps()
          .forEach(
              step -> makers.computeIfAbsent(step, key -> new ArrayList<>()).add(path.variant()));
    }
    List<Transition> all = new ArrayList<>();
    makers.forEach(
        (step, names) ->
            all.add(
                new Transition(
                    step.get(0), step.get(1), names.stream().distinct().toList(), names.size())));
    return List.copyOf(all);
  }

  /**
   * Returns the network of the same runs with coarser or finer locations. With 0, only duplicates
   * share a location.
   *
   * @param brokenPairs the greatest broken-pairs distance from a solution to its location's best
   */
  public TrajectoryNetwork withThreshold(int brokenPairs) {
    if (brokenPairs < 0) {
      throw new InputException(
          "The threshold is a number of broken pairs, 0 or more, not " + brokenPairs + ".");
    }
    return new TrajectoryNetwork(trajectories, brokenPairs, warnings);
  }

  /**
   * Returns the greatest broken-pairs distance from a solution to its location's best solution. The
   * default is a tenth of the number of customers, rounded down.
   */
  public int threshold() {
    return threshold;
  }

  /** Returns the names of the variants. */
  public List<String> variants() {
    return paths.stream().map(NodePath::variant).distinct().toList();
  }

  /** Returns the nodes of the network, best first. */
  public List<Location> locations() {
    return locations;
  }

  /** Returns the edges of the network. */
  public List<Transition> transitions() {
    return transitions;
  }

  /**
   * Returns the warnings about a study's runs that are missing or could not be repeated exactly.
   */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the metrics of each variant's part of the network and, if there are several variants,
   * of the whole. They count the nodes, the edges, the end nodes that are not best, the best nodes
   * and the shared nodes. The in-strength is the number of transitions into best nodes, divided by
   * the number of runs. The last column gives the lowest feasible cost that the runs found.
   */
  public Table table() {
    List<Map.Entry<String, List<NodePath>>> rows = new ArrayList<>();
    for (String variant : variants()) {
      rows.add(Map.entry(variant, paths.stream().filter(p -> p.variant.equals(variant)).toList()));
    }
    if (rows.size() > 1) {
      rows.add(Map.entry("(all)", paths));
    }
    return TableBuilder.of("trajectory network", rows)
        .stringColumn("variant", Map.Entry::getKey)
        .intColumn("runs", row -> row.getValue().size())
        .intColumn("nodes", row -> countVisited(row.getValue(), location -> true))
        .intColumn(
            "edges",
            row -> (int) row.getValue().stream().flatMap(NodePath::steps).distinct().count())
        .intColumn(
            "ends", row -> count(row.getValue().stream().map(NodePath::end), end -> !end.best()))
        .intColumn("best", row -> countVisited(row.getValue(), Location::best))
        .intColumn("shared", row -> countVisited(row.getValue(), Location::shared))
        .roundedColumn("in-strength of best", 3, row -> inStrengthOfBest(row.getValue()))
        .doubleColumn("best cost", row -> bestCost(row.getValue()))
        .table();
  }

  private int countVisited(List<NodePath> runs, Predicate<Location> counted) {
    return count(runs.stream().flatMap(path -> path.nodes().stream()), counted);
  }

  private int count(Stream<Integer> nodes, Predicate<Location> counted) {
    return (int) nodes.distinct().map(locations::get).filter(counted).count();
  }

  private double inStrengthOfBest(List<NodePath> runs) {
    long entries =
        runs.stream()
            .flatMap(NodePath::steps)
            .filter(step -> locations.get(step.get(1)).best())
            .count();
    return (double) entries / runs.size();
  }

  /** Returns the lowest feasible cost, or NaN if no run found a feasible solution. */
  private static double bestCost(List<NodePath> runs) {
    return runs.stream()
        .map(NodePath::reached)
        .filter(Fitness::feasible)
        .mapToDouble(Fitness::cost)
        .min()
        .orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return "The network of "
        + NumberText.count(paths.size(), "run")
        + " of "
        + NumberText.count(variants().size(), "variant")
        + " has "
        + NumberText.count(locations.size(), "node")
        + " and "
        + NumberText.count(transitions.size(), "edge")
        + ".";
  }
}
