package tourlab.io;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import tourlab.core.NumberText;
import tourlab.core.Resources;
import tourlab.io.catalog.InstanceFinder;
import tourlab.io.file.Checksums;
import tourlab.io.file.InputFile;
import tourlab.problem.Rounding;

/**
 * Lists the published benchmark instances that can be loaded by name, with the facts about each.
 */
public final class Catalog {
  /**
   * The facts about one benchmark instance.
   *
   * @param name the name by which {@link Instances#load(String)} finds the instance. In the sets
   *     MDVRPTW, SDVRPTW and PCVRPTW, whose published names recur, it begins with the set, as in
   *     {@code MDVRPTW-PR11A}.
   * @param set the collection that the instance belongs to: A, B, E, F, M, P, CMT, X or AGS, or
   *     Solomon or GH (Gehring and Homberger) for instances with time windows, or one of the
   *     variants HFVRP, MDVRPTW, SDVRPTW, PCVRPTW and VRPB
   * @param customers the number of customers, without the depots
   * @param rounding the rounding of distances that the best known cost assumes
   * @param vehicles the fleet limit that the best known cost assumes; empty for a free fleet, and
   *     for a variant, whose file states its fleet
   * @param bestKnown the lowest cost that has been published
   * @param sha256 the checksum of the file at {@code url}
   * @param url the address from which the file is downloaded
   */
  public record Entry(
      String name,
      String set,
      int customers,
      Rounding rounding,
      OptionalInt vehicles,
      double bestKnown,
      String sha256,
      String url) {
    @Override
    public String toString() {
      return name
          + ": "
          + NumberText.count(customers, "customer")
          + ", best known "
          + NumberText.cost(bestKnown);
    }
  }

  /** This sample is stored as JSON, because VRPLIB has no names for vehicle types. */
  private static final String FLEET_SAMPLE = "sample-fleet";

  private static final List<String> SAMPLES =
      List.of(
          "sample-8",
          "sample-40",
          "sample-100",
          "sample-300",
          "sample-10",
          "sample-windows",
          FLEET_SAMPLE);

  /** The catalog's rows. They are parsed only when needed, so that loading a file starts sooner. */
  private static final List<String> ROWS =
      Resources.text(Catalog.class, "instances/catalog.tsv").lines().skip(1).toList();

  /** The number of bytes at the start of a file in which its name is looked for. */
  private static final int HEAD_BYTES = 200;

  /** Holds the entries, so that all rows are parsed once, when they are first needed. */
  private static final class LazyEntries {
    static final List<Entry> ALL = ROWS.stream().map(Catalog::parse).toList();
  }

  private Catalog() {}

  /** Returns all benchmark instances, grouped by their set. */
  public static List<Entry> entries() {
    return LazyEntries.ALL;
  }

  /** Returns the names of the sample instances that come with Tourlab and need no download. */
  public static List<String> samples() {
    return SAMPLES;
  }

  private static Entry parse(String line) {
    String[] cells = line.split("\t", -1);
    return new Entry(
        cells[0],
        cells[1],
        Integer.parseInt(cells[2]),
        Rounding.valueOf(cells[3].toUpperCase(Locale.ROOT)),
        cells[4].isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(cells[4])),
        Double.parseDouble(cells[5]),
        cells[6],
        cells[7]);
  }

  /**
   * Returns the entry of the file with these bytes, even if Git has changed the file's line ends.
   */
  static Optional<Entry> identify(byte[] bytes) {
    // Every published file begins with its name, so most other files are ruled out without a
    // checksum.
    String head =
        new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    return ROWS.stream()
        .filter(row -> head.contains(InstanceFinder.publishedName(row)))
        .map(Catalog::parse)
        .filter(entry -> Checksums.ofText(bytes).contains(entry.sha256()))
        .findFirst();
  }

  /**
   * Returns the file of the sample or benchmark instance with this name, downloading it if
   * necessary.
   */
  static InputFile find(String name, Consumer<String> notes) {
    Optional<String> sample = SAMPLES.stream().filter(name::equalsIgnoreCase).findFirst();
    if (sample.isPresent()) {
      String file = sample.get() + (sample.get().equals(FLEET_SAMPLE) ? ".json" : ".vrp");
      return InputFile.of(sample.get(), Resources.bytes(Catalog.class, "instances/" + file));
    }
    List<InstanceFinder.Published> published =
        entries().stream()
            .map(entry -> new InstanceFinder.Published(entry.name(), entry.sha256(), entry.url()))
            .toList();
    return InstanceFinder.standard(published, SAMPLES).find(name, notes);
  }
}
