package tourlab.io.tsplib;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import tourlab.core.NumberText;
import tourlab.core.SizeLimits;
import tourlab.core.Suggestion;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.file.LineReader;
import tourlab.io.unit.Amount;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * Reads the formats that have only numbers and no keywords. The first line tells them apart.
 *
 * <ul>
 *   <li>OR-Library: the number of customers, the capacity, the route limit and the service time;
 *       the depot's x and y; then each customer's x, y and demand.
 *   <li>The Discrete Optimization course on Coursera: the number of nodes, the number of vehicles
 *       and the capacity; then each node's demand, x and y, with the depot first.
 * </ul>
 */
@Internal
public final class HeaderlessFormats {
  /** The route limit by which OR-Library says that there is no limit. */
  private static final double NO_LIMIT = 999_999;

  private static final String TABLE_ADVICE =
      "if this is a table, add a header such as \"x y demand\".";

  private HeaderlessFormats() {}

  public static InstanceDraft read(
      LineReader lines, InputLocation source, String name, ReadOptions options) throws IOException {
    List<String> firstLine = LineReader.words(Objects.requireNonNullElse(lines.next(), ""));
    InputLocation first = lines.location();
    String line = lines.next();
    checkModelled(firstLine, LineReader.words(Objects.requireNonNullElse(line, "")), first);
    boolean coursera = firstLine.size() == 3;
    String layout = coursera ? "the layout \"nodes vehicles capacity\"" : "the OR-Library layout";
    options.log.format = layout;
    String counted = coursera ? "the number of nodes" : "the number of customers";
    long customers =
        DecimalParser.parseCount(firstLine.get(0), counted, first) - (coursera ? 1 : 0);
    if (customers < 0) {
      throw first.refuse(
          "a file of bare numbers starts with its number of nodes, but here that is 0; %s",
          TABLE_ADVICE);
    }
    first.check(() -> SizeLimits.checkNodes(customers + 1, InputException::new));
    List<String> columns = coursera ? List.of("demand", "x", "y") : List.of("x", "y", "demand");
    NumberRows rows = new NumberRows(columns, options);
    for (; line != null; line = lines.next()) {
      List<String> words = LineReader.words(line);
      if (firstLine.size() == 4 && rows.nodes.size() == 1 && words.size() != 3) {
        checkNotCordeau(firstLine.get(0), first);
      }
      boolean depotWithoutDemand = rows.nodes.isEmpty() && !coursera;
      if (rows.nodes.size() > customers) {
        throw lines.refuse(
            "line %s promises %s in %s, but more follow. Correct the count; %s",
            first.number(), NumberText.count(customers, "customer"), layout, TABLE_ADVICE);
      }
      if (words.size() != 3 && !(depotWithoutDemand && words.size() == 2)) {
        throw lines.refuse(
            "%s has %s here, but the line is %s. Correct it; %s",
            layout,
            depotWithoutDemand ? "the depot's x and y" : "a node's " + String.join(", ", columns),
            InputLocation.quote(line),
            TABLE_ADVICE);
      }
      rows.add(words, lines.location());
    }
    if (rows.nodes.size() <= customers) {
      throw lines.refuse(
          "the file ends after %s of %s. It seems cut short: get it again; %s",
          Math.max(0, rows.nodes.size() - 1),
          NumberText.count(customers, "customer"),
          TABLE_ADVICE);
    }
    rows.setFleet("capacity", firstLine.get(coursera ? 2 : 1), first);
    if (coursera) {
      rows.setFleet("vehicles", firstLine.get(1), first);
    }
    InstanceDraft draft = rows.draft(source, name);
    if (firstLine.size() == 4) {
      options.log.settings.put("route limit", firstLine.get(2));
      options.log.settings.put("service time", firstLine.get(3));
      double limit = DecimalParser.parse(firstLine.get(2), "the route limit", first);
      draft.routeLimit = limit == NO_LIMIT || limit == 0 ? null : Amount.of(limit);
      TsplibLimits.setUniformServiceTime(
          draft, Amount.of(DecimalParser.parse(firstLine.get(3), "the service time", first)));
    }
    return draft;
  }

  private static void checkModelled(
      List<String> firstLine, List<String> second, InputLocation first) {
    if (second.size() == 9 && firstLine.size() != 9) {
      throw UnsupportedConstraints.SHIPMENTS.refuse(
          first,
          "Li and Lim's layout of nine columns, with time windows and paired stops,",
          "To solve it without them, make a table of x, y and demand.");
    }
    if (second.size() == 7 && firstLine.size() < 7) {
      throw first.refuse(
          "seven columns are Solomon's layout, which begins with the number of vehicles and their"
              + " capacity. Correct this line; %s",
          TABLE_ADVICE);
    }
    if (firstLine.size() < 2 || firstLine.size() > 4) {
      throw first.refuse(
          "a file of bare numbers must start as OR-Library's do: customers, capacity, route limit,"
              + " service time. If this is a matrix, give it with %s; %s",
          Suggestion.MATRIX, TABLE_ADVICE);
    }
  }

  /**
   * Refuses Cordeau's format, which also starts with a line of four numbers and a line of two. Its
   * first number is the type of problem.
   */
  private static void checkNotCordeau(String type, InputLocation first) {
    String evidence = "type " + type + " in Cordeau's layout";
    String remedy = "Give it as a table, or in VRPLIB's format with a DEPOT_SECTION.";
    if (List.of("2", "6").contains(type)) {
      throw UnsupportedConstraints.SEVERAL_DEPOTS.refuse(first, evidence, remedy);
    }
    if (List.of("4", "5", "7").contains(type)) {
      throw first.refuse(
          "%s has time windows, and that layout is not read. Use Solomon's, or a table.", evidence);
    }
  }
}
