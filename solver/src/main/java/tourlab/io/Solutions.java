package tourlab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import tourlab.core.Arguments;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.FileKind;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.file.JsonFiles;
import tourlab.io.file.UserPaths;
import tourlab.io.solution.GeoJson;
import tourlab.io.solution.SolutionFile;
import tourlab.io.solution.SolutionJson;
import tourlab.io.solution.SolutionText;
import tourlab.io.solution.StopList;
import tourlab.io.solution.StopListReader;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Solution;

/**
 * Loads, checks and saves solutions. As in CVRPLIB, a solution file numbers the customers from 1 in
 * the instance's order, and leaves the depot out. With d depots, a CVRPLIB file numbers them from
 * d. A stop list and a GeoJSON file use your own names and ids instead.
 */
public final class Solutions {
  private Solutions() {}

  /** Loads the solution in the file with this path, as {@link #load(Instance, Path)} does. */
  public static Solution load(Instance instance, String file) {
    return load(instance, UserPaths.of(file));
  }

  /**
   * Loads a solution from a CVRPLIB file, a JSON file, or a stop list, which you may have edited in
   * a spreadsheet. The solution may be infeasible, in which case {@link Solution#faults()} says
   * why.
   *
   * @throws InputException if the solution repeats a customer or a vehicle, has an unknown one, or
   *     misses a customer that is not optional, or if the file states a wrong cost
   */
  public static Solution load(Instance instance, Path file) {
    Arguments.checkNotNull(instance, "instance");
    InputFile source = InputFile.of(file);
    Consumer<String> notes = new ReadOptions().notes;
    return SolutionFile.read(source, instance, notes).load(source.location(), notes);
  }

  /** Checks the file with this path, as {@link #check(Instance, Path)} does. */
  public static SolutionCheck check(Instance instance, String file) {
    return check(instance, UserPaths.of(file));
  }

  /** Recomputes the cost of a file's routes, and lists everything that is wrong with them. */
  public static SolutionCheck check(Instance instance, Path file) {
    Arguments.checkNotNull(instance, "instance");
    return SolutionCheck.of(
        SolutionFile.read(InputFile.of(file), instance, new ReadOptions().notes));
  }

  /**
   * Returns the solution in CVRPLIB's format, which has a line for each route and then the cost.
   * With vehicle types, route k is driven by vehicle k. If the fewest vehicles come first, the text
   * states their number and the other costs.
   */
  public static String text(Solution solution) {
    return SolutionText.write(Arguments.checkNotNull(solution, "solution"));
  }

  /** Saves the solution to the file with this path, as {@link #save(Solution, Path)} does. */
  public static Path save(Solution solution, String file) {
    return save(solution, UserPaths.of(file));
  }

  /**
   * Saves the solution in the format that the file's extension names. The extensions {@code .csv}
   * and {@code .tsv} give a stop list, {@code .geojson} and {@code .json} give those formats, and
   * any other gives CVRPLIB's. Saving may replace an earlier solution, but never an input, an
   * edited stop list or another kind of file.
   *
   * @return the file
   */
  public static Path save(Solution solution, Path file) {
    Arguments.checkNotNull(solution, "solution");
    checkSavable(solution.instance(), file);
    if (!solution.missing().isEmpty()) {
      throw new InputException(
          solution.faults().get(0) + " Only routes that visit everyone can be saved.");
    }
    switch (UserPaths.extension(file)) {
      case "csv" -> AtomicFiles.write(file, StopList.text(solution, ','));
      case "tsv" -> AtomicFiles.write(file, StopList.text(solution, '\t'));
      case "geojson" -> AtomicFiles.write(file, out -> JsonFiles.write(GeoJson.of(solution), out));
      case "json" ->
          AtomicFiles.write(file, out -> JsonFiles.write(SolutionJson.of(solution), out));
      default -> AtomicFiles.write(file, text(solution));
    }
    return file;
  }

  /**
   * Throws if {@link #save} would refuse this file. Call it before a long run, so that the result
   * is not lost.
   */
  public static void checkSavable(Instance instance, Path file) {
    String extension = UserPaths.extension(file);
    InputLocation where = InputLocation.of(file.toString());
    if (extension.equals("geojson") && !instance.geographic()) {
      throw where.refuse(
          "GeoJSON needs latitudes and longitudes, and %s has none. Save a stop list, as .csv.",
          instance.name());
    }
    if (List.of("xlsx", "xls", "vrp", "png", "svg", "pdf", "html").contains(extension)) {
      throw where.refuse(
          "a solution cannot be saved as .%s. End the name in .sol, .csv, .tsv, .json or .geojson.",
          extension);
    }
    FileKind kind =
        switch (extension) {
          case "csv", "tsv" -> FileKind.STOP_LIST;
          case "geojson" -> FileKind.ROUTE_MAP;
          default -> FileKind.SOLUTION;
        };
    if (kind == FileKind.STOP_LIST) {
      StopListReader.checkReplaceable(file, instance);
    }
    AtomicFiles.checkWritable(file, kind);
  }
}
