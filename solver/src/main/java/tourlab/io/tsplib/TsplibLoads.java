package tourlab.io.tsplib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import tourlab.core.NumberText;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.LoadDimension;
import tourlab.io.draft.LocatedAmount;
import tourlab.io.draft.UnsupportedConstraints;
import tourlab.io.file.DecimalParser;
import tourlab.io.tsplib.TsplibFile.Row;
import tourlab.io.tsplib.TsplibFile.Section;
import tourlab.io.tsplib.TsplibFile.Value;
import tourlab.io.unit.Amount;
import tourlab.problem.Cost;

/**
 * Reads the kinds of load of a VRPLIB file and their capacities. Each kind is a column of
 * DEMAND_SECTION, except that the volume may have a section and a capacity of its own.
 */
final class TsplibLoads {
  private TsplibLoads() {}

  /** Indexes the demands. Most lines decide how many each node has, unless the file states it. */
  static NodeRows demands(TsplibFile file, Section section) {
    // Every command passes here as it starts, and plain loops load far fewer classes than
    // collectors.
    Map<Integer, Integer> linesByCount = new HashMap<>();
    int usual = 1;
    for (Row row : section.rows()) {
      int count = 0;
      while (count + 1 < row.words().size() && DecimalParser.isNumber(row.words().get(count + 1))) {
        count++;
      }
      count = Math.max(1, count);
      linesByCount.put(count, linesByCount.getOrDefault(count, 0) + 1);
      int lead = linesByCount.getOrDefault(count, 0) - linesByCount.getOrDefault(usual, 0);
      usual = lead > 0 || (lead == 0 && count < usual) ? count : usual;
    }
    Optional<Double> stated = file.number("DEMAND_DIMENSION");
    if (stated.isPresent() && stated.get() != usual) {
      throw file.locationOf("DEMAND_DIMENSION")
          .refuse(
              "DEMAND_DIMENSION is %s, but %s has %s for each node. Correct one of them.",
              file.text("DEMAND_DIMENSION"), section.name(), NumberText.count(usual, "demand"));
    }
    return new NodeRows(file, section, usual, List.of());
  }

  static void addTo(
      InstanceDraft draft, TsplibFile file, TsplibFleet fleet, NodeRows demands, List<String> ids) {
    List<List<Amount>> loads = new ArrayList<>(List.of(draft.demands));
    IntStream.range(1, demands.numbersPerRow())
        .forEach(column -> loads.add(demands.amounts(ids, column, "demand", null)));
    Optional<Section> volumes = file.section(TsplibKeywords.VOLUMES);
    volumes.ifPresent(
        section ->
            loads.add(new NodeRows(file, section, 1, List.of()).amounts(ids, 0, "volume", null)));
    List<LocatedAmount> capacities =
        new ArrayList<>(
            fleet.capacities().map(all -> capacities(all, loads.size(), file)).orElse(List.of()));
    Optional<LocatedAmount> volume = fleet.amount("CAPACITY_VOL");
    if (volume.isPresent() && (loads.size() == 1 || capacities.size() == loads.size())) {
      throw volume
          .get()
          .refuse(
              "CAPACITY_VOL means several kinds of load, but no load is left for it. Give each node"
                  + " its volume after its demand, or delete the keyword.");
    }
    if (!capacities.isEmpty()) {
      draft.capacity = capacities.get(0).amount().withDefaultUnit(file.unit("CAPACITY_UNIT"));
      draft.capacityLocation = capacities.get(0).location();
    }
    List<String> names = names(draft, file, loads.size() - 1);
    List<LoadDimension> others = new ArrayList<>();
    for (int index = 1; index < loads.size(); index++) {
      boolean isVolume = index == loads.size() - 1 && (volumes.isPresent() || volume.isPresent());
      others.add(
          new LoadDimension(
              !names.isEmpty()
                  ? names.get(index - 1)
                  : isVolume ? "volume" : LoadDimension.nameAt(index),
              loads.get(index),
              index < capacities.size()
                  ? capacities.get(index)
                  : isVolume ? volume.orElse(null) : null));
    }
    draft.otherLoads = others;
  }

  /**
   * Parses a capacity for each load. Beside a single load, several numbers after the keyword are
   * the capacities of different vehicles, or one number with spaces between its thousands.
   */
  static List<LocatedAmount> capacities(Value value, int loads, TsplibFile file) {
    boolean listed = file.section("CAPACITY_SECTION").isPresent();
    if (loads == 1
        && !listed
        && value.text().matches("[1-9][\\d.]*+(,? [1-9][\\d.]*+){1,50}")
        && !value.text().matches("\\d{1,3}( \\d{3})+")) {
      throw UnsupportedConstraints.MIXED_FLEET.refuse(
          value.location(),
          "CAPACITY with several values",
          "Give each vehicle a line in a CAPACITY_SECTION.");
    }
    List<String> parts =
        loads == 1 && !listed
            ? List.of(value.text())
            : List.of(value.text().split("[,;]? (?=[\\d-])", -1));
    if (parts.size() > loads) {
      throw value.refuse(
          "%s capacities for a vehicle mean several kinds of load, but each node has %s. Give a"
              + " demand for each capacity.",
          parts.size(), NumberText.count(loads, "demand"));
    }
    return parts.stream()
        .map(
            part ->
                new LocatedAmount(
                    Amount.parse(part, "CAPACITY", value.location()), value.location()))
        .toList();
  }

  /**
   * Returns the names of the further loads from Tourlab's own section, which lists them and the
   * fixed cost in the order of the instance's rules. The list is empty without that section.
   */
  private static List<String> names(InstanceDraft draft, TsplibFile file, int count) {
    Section section = file.section(TsplibKeywords.RULES).orElse(null);
    if (section == null) {
      return List.of();
    }
    draft.ruleOrder =
        section.rows().stream().map(row -> LabelSections.decode(row.words().get(1))).toList();
    List<String> names = new ArrayList<>(draft.ruleOrder);
    if (names.size() > count) {
      names.remove(Cost.perVehicle(0).name());
    }
    if (names.size() != count) {
      throw section.refuse(
          "%s names %s beside the demand, but the nodes have %s. Correct it, or delete it.",
          section.name(), NumberText.count(names.size(), "load"), count);
    }
    return names;
  }
}
