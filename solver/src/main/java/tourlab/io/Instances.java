package tourlab.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tourlab.core.Arguments;
import tourlab.io.draft.ReadOptions;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.file.UserPaths;
import tourlab.io.json.InstanceJson;
import tourlab.io.sheet.RowStream;
import tourlab.io.table.CustomerTable;
import tourlab.io.tsplib.TsplibWriter;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rule;

/**
 * Loads, generates and saves instances. Tourlab detects a file's format from its content. It reads
 * TSPLIB and CVRPLIB files, the layouts of the OR-Library and of Solomon, tables as CSV, TSV or
 * xlsx, and JSON from VROOM, from other routing tools and from Tourlab itself. If the meaning of a
 * file is uncertain, loading throws an {@link InputException} that says why.
 */
public final class Instances {
  private Instances() {}

  /**
   * Loads the instance in a file, or the instance with a name such as {@code sample-40} or {@code
   * A-n32-k5}. Tourlab looks for a name among the samples, then in the folder that
   * TOURLAB_INSTANCES names, and then in your cache. If it finds nothing, it downloads the instance
   * from the address in the {@link Catalog}.
   */
  public static Instance load(String nameOrPath) {
    return load(nameOrPath, LoadOptions.none());
  }

  /** Loads the instance in a file. */
  public static Instance load(Path file) {
    return load(file, LoadOptions.none());
  }

  /**
   * Loads an instance with this vehicle capacity, which a table of customers usually does not
   * state.
   */
  public static Instance load(String nameOrPath, double capacity) {
    return load(nameOrPath, LoadOptions.none().withCapacity(capacity));
  }

  /**
   * Loads an instance with this vehicle capacity, which a table of customers usually does not
   * state.
   */
  public static Instance load(Path file, double capacity) {
    return load(file, LoadOptions.none().withCapacity(capacity));
  }

  /** Loads an instance with options, such as a road matrix or a speed. */
  public static Instance load(String nameOrPath, LoadOptions options) {
    return InstanceFormats.read(source(nameOrPath, options), options);
  }

  private static InputFile source(String nameOrPath, LoadOptions options) {
    Path file = UserPaths.of(nameOrPath);
    return file.getParent() != null || (Files.exists(file) && !Files.isDirectory(file))
        ? InputFile.of(file)
        : Catalog.find(nameOrPath.strip(), Arguments.checkNotNull(options, "options").values.notes);
  }

  /** Loads an instance with options, such as a road matrix or a speed. */
  public static Instance load(Path file, LoadOptions options) {
    return InstanceFormats.read(InputFile.of(file), options);
  }

  /** Shows how a file is read without any options. See {@link #inspect(String, LoadOptions)}. */
  public static FileReport inspect(String nameOrPath) {
    return inspect(nameOrPath, LoadOptions.none());
  }

  /**
   * Shows how Tourlab reads a file: the role and unit of each column, the first rows as they are
   * understood, the settings, and whatever is ignored. If loading would refuse the file, the report
   * shows how far the reading got.
   */
  public static FileReport inspect(String nameOrPath, LoadOptions options) {
    return InstanceFormats.inspect(source(nameOrPath, options), options);
  }

  /** Shows how a file is read without any options. See {@link #inspect(String, LoadOptions)}. */
  public static FileReport inspect(Path file) {
    return inspect(file, LoadOptions.none());
  }

  /** Shows how a file is read with these options. See {@link #inspect(String, LoadOptions)}. */
  public static FileReport inspect(Path file, LoadOptions options) {
    return InstanceFormats.inspect(InputFile.of(file), options);
  }

  /**
   * Reads an instance from a table in memory, in the same way as from a file of customers. Error
   * messages number the rows below the header from 1.
   *
   * @param rows the cells of each row; a cell that is not a number is read as text, and an empty
   *     text is a missing value
   */
  public static Instance fromRows(
      String name, List<String> headers, Stream<List<Object>> rows, LoadOptions options) {
    return InstanceFormats.read(
        RowStream.locationOf(name),
        options,
        given -> CustomerTable.read(name, RowStream.ofValues(name, headers, rows), given));
  }

  /** Returns an instance with random customers. {@link Generator} offers more choices. */
  public static Instance generate(int customers, long seed) {
    return Generator.of(customers).withSeed(seed).generate();
  }

  /** Saves the instance to the file with this path, as {@link #save(Instance, Path)} does. */
  public static Path save(Instance instance, String file) {
    return save(instance, UserPaths.of(file));
  }

  /**
   * Saves the instance. If the file's name ends in {@code .json}, the format is Tourlab's JSON,
   * which keeps everything. Otherwise the format is CVRPLIB's, which keeps the problem and the
   * nodes' names and ids. CVRPLIB has no place for travel times, so a note on standard error warns
   * you if they are lost. Nothing else is lost: saving refuses a rule or a vehicle's shift that the
   * format cannot hold, and no format holds a rule with a function.
   *
   * @return the file
   */
  public static Path save(Instance instance, Path file) {
    Arguments.checkNotNull(instance, "instance");
    for (Rule rule : instance.rules()) {
      if (rule.hasFunction()) {
        throw new InputException(
            "The %s runs a function of yours, which no file can hold. Save instance.without(\"%s\"),"
                    .formatted(rule, rule.name())
                + " and add the rule again after loading.");
      }
    }
    switch (UserPaths.extension(file)) {
      case "json" -> AtomicFiles.write(file, out -> InstanceJson.write(instance, out));
      case "csv", "tsv", "xlsx", "geojson", "sol" ->
          throw new InputException(
              "An instance cannot be saved as " + file + ". End the name in .vrp or .json.");
      default -> {
        AtomicFiles.write(file, out -> TsplibWriter.write(instance, out));
        if (instance
            .travelTimes()
            .filter(times -> !times.equals(instance.distances()))
            .isPresent()) {
          new ReadOptions()
              .note(
                  InputLocation.of(file.toString()),
                  "CVRPLIB has no place for the travel times, so they are lost. Save as .json to"
                      + " keep them.");
        }
      }
    }
    return file;
  }
}
