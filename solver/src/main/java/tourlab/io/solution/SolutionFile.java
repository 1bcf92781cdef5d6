package tourlab.io.solution;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.VisitCheck;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFiles;
import tourlab.io.file.LineReader;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/**
 * The routes and vehicles of a solution file as they are written, whether or not they are valid.
 */
@Internal
public final class SolutionFile {
  private static final int MAX_STOPS = 4 * SizeLimits.MAX_CUSTOMERS;

  private final List<List<Integer>> routes;
  private final VehicleAssignment vehicles;
  private final StatedCost statedCost;
  private final OutputLabels labels;

  /** The ways in which the file fails to visit each customer once, or to name its vehicles. */
  private final List<String> faults;

  /** Whether every stop and every vehicle in the file belongs to the instance. */
  private final boolean allKnown;

  /**
   * What a check finds, in the file's own labels.
   *
   * @param solution the routes, or nothing if they have no cost
   * @param summary the lines of the {@link FleetSummary}
   */
  public record Findings(
      Optional<Solution> solution, List<String> faults, List<String> notes, List<String> summary) {}

  SolutionFile(
      List<List<Integer>> routes,
      VehicleAssignment vehicles,
      StatedCost statedCost,
      List<String> visitFaults,
      boolean stopsKnown,
      OutputLabels labels) {
    this.routes = routes;
    this.vehicles = vehicles;
    this.statedCost = statedCost;
    this.labels = labels;
    faults = new ArrayList<>(visitFaults);
    faults.addAll(vehicles.faults);
    allKnown = stopsKnown && vehicles.allKnown();
  }

  public static SolutionFile read(InputFile source, Instance instance, Consumer<String> notes) {
    InputLocation file = source.location();
    try (Reader text = source.text(null, note -> {})) {
      Optional<StopTable> stops = StopTable.read(source);
      if (stops.isPresent()) {
        return new StopListReader(stops.get(), instance).solution(notes);
      }
      String start = source.readHead(null);
      if (start.stripLeading().startsWith("{")) {
        JsonNode json = JsonFiles.read(text, file);
        return file.locateErrors(() -> SolutionJson.read(json, instance));
      }
      if (start.contains("_SECTION")) {
        throw file.refuse(
            "this is in TSPLIB's format, as instances are. Give a solution, with lines like \"Route"
                + " #1: 3 1 2\".");
      }
      return SolutionText.read(new LineReader(text, file), file, instance);
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    }
  }

  /** Returns a file that gives each customer as its number plus an offset. */
  static SolutionFile numbered(
      Instance instance,
      List<List<Integer>> written,
      int offset,
      VehicleAssignment vehicles,
      StatedCost cost,
      IntFunction<String> routeLabels) {
    List<List<Integer>> routes =
        written.stream().map(route -> route.stream().map(c -> c - offset).toList()).toList();
    List<String> faults =
        new ArrayList<>(
            VisitCheck.faults(instance.customers(), instance::optional, routes, offset));
    boolean known =
        routes.stream().flatMap(List::stream).allMatch(c -> c >= 1 && c <= instance.customers());
    if (!known) {
      faults.add(
          "A solution numbers the customers from "
              + (1 + offset)
              + " in the instance's order, leaving the "
              + (offset == 0 ? "depot" : "depots 0 to " + offset)
              + " out, whatever their ids.");
    }
    return new SolutionFile(
        routes, vehicles, cost, faults, known, OutputLabels.numbers(instance, offset, routeLabels));
  }

  /**
   * Refuses a file with far more stops than any solution has, before its routes fill the memory.
   */
  static void checkSize(int stops, InputLocation where) {
    if (stops > MAX_STOPS) {
      String limit = NumberText.count(SizeLimits.MAX_CUSTOMERS, "customer");
      throw where.refuse(
          "the routes go far past the limit of %s. Check that this is the right file.", limit);
    }
  }

  /** Returns the routes in the file's order, or nothing if a stop or a vehicle is unknown. */
  Optional<Solution> asWritten() {
    return allKnown ? Optional.of(vehicles.solution(routes)) : Optional.empty();
  }

  /** Returns the solution, which may be infeasible, or refuses a file that does not hold one. */
  public Solution load(InputLocation file, Consumer<String> notes) {
    if (!faults.isEmpty()) {
      throw file.refuse(new InputException(String.join(" ", faults)));
    }
    Solution solution = vehicles.solution(routes);
    Optional<String> wrongCost = statedCost.fault(solution);
    if (wrongCost.isPresent()) {
      throw file.refuse(
          new InputException(wrongCost.get() + " To load the routes anyway, delete the cost."));
    } else if (!VehicleRoster.hasDistinctVehicles(solution.instance())) {
      return solution;
    }
    vehicles.renaming(solution).ifPresent(note -> notes.accept(file + ": " + note));
    return vehicles.inVehicleOrder(solution);
  }

  public Findings check() {
    List<String> all = new ArrayList<>(faults);
    all.addAll(vehicles.beyondFleet);
    Solution solution = asWritten().orElse(null);
    if (solution == null) {
      return new Findings(Optional.empty(), all, List.of(), List.of());
    }
    Optional<RoundedLegs> excuse = RoundedLegs.of(solution);
    Solution judged = excuse.map(RoundedLegs::relaxed).orElse(solution);
    all.addAll(judged.routeFaults(labels.route(), labels.customer()));
    if (solution.vehicles().stream().anyMatch(route -> !route.missingRoads().isEmpty())) {
      return new Findings(Optional.empty(), all, List.of(), List.of());
    }
    statedCost.fault(solution).ifPresent(all::add);
    List<String> notes = new ArrayList<>();
    excuse.map(RoundedLegs::note).ifPresent(notes::add);
    statedCost.note(solution).ifPresent(notes::add);
    List<String> summary =
        solution.instance().isRich()
            ? FleetSummary.of(
                solution,
                VehicleRoster.isVariant(solution.instance()) ? vehicles.names(solution) : List.of(),
                labels)
            : List.of();
    return new Findings(Optional.of(solution), all, notes, summary);
  }
}
