package tourlab.io.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tourlab.core.Suggestion;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.problem.Internal;

/**
 * A capacity from the user's options.
 *
 * @param load the name of the load that the capacity is for; empty if the user did not name one
 */
@Internal
public record CapacityOption(String load, Amount amount) {
  /**
   * Pairs capacities with loads: by their names, then by their units, and the rest in order. A
   * single capacity without a name is the demand's, unless its unit rules that out.
   *
   * @param loads the loads, with the demand first
   * @param plainLoads how many of the first loads may get a capacity that does not name them
   * @return the capacities by the index of their load
   */
  public static Map<Integer, Amount> assign(
      List<CapacityOption> options, List<LoadLabel> loads, int plainLoads, InputLocation file) {
    Map<Integer, Amount> byLoad = new HashMap<>();
    List<Amount> inOrder = new ArrayList<>();
    List<String> names = loads.stream().map(load -> load.text).toList();
    for (CapacityOption option :
        options.stream().sorted(Comparator.comparing(one -> one.load.isEmpty())).toList()) {
      boolean named = !option.load.isEmpty();
      int index =
          named
              ? LoadLabel.of(option.load).indexIn(loads)
              : options.size() == 1 && loads.get(0).measure.isEmpty()
                  ? 0
                  : new LoadLabel("", option.amount.unit()).indexIn(loads);
      if (named && index < 0 && !option.load.equalsIgnoreCase(LoadDimension.nameAt(0))) {
        throw file.refuse(
            "a capacity is given for %s, but there is no such load. Name one of %s.",
            InputLocation.quote(option.load), InputLocation.quote(names));
      } else if (named && byLoad.put(Math.max(0, index), option.amount) != null) {
        throw file.refuse(
            "two capacities are given for %s. Keep one.",
            InputLocation.quote(names.get(Math.max(0, index))));
      } else if (!named && (index < 0 || byLoad.putIfAbsent(index, option.amount) != null)) {
        inOrder.add(option.amount);
      }
    }
    for (Amount amount : inOrder) {
      int free =
          IntStream.range(0, plainLoads)
              .filter(index -> !byLoad.containsKey(index))
              .findFirst()
              .orElseThrow(
                  () ->
                      file.refuse(
                          "no load is left for the capacity of %s. Give one capacity for each"
                              + " kind of load, as in %s. All vehicles are alike.",
                          amount, Suggestion.CAPACITIES));
      byLoad.put(free, amount);
    }
    return byLoad;
  }
}
