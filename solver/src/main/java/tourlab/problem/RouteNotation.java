package tourlab.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.VisitCheck;

/** Reads and writes routes in the manual's notation, such as {@code 1 5 8 2 | 3 4 7 | 6}. */
final class RouteNotation {
  private static final Pattern SPACE = Pattern.compile("[\\s\\h,\\[\\]]+");

  private RouteNotation() {}

  static String write(Solution solution) {
    boolean named = solution.instance().vehicleTypes().size() > 1;
    return solution.usedRoutes().stream()
        .map(
            route ->
                (named ? route.vehicleType().name() + ": " : "")
                    + route.stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" | "));
  }

  static Solution read(Instance instance, @Nullable String text) {
    if (text == null) {
      throw new InputException("The routes are null. Write them as text: \"1 5 2 | 3 4\".");
    }
    List<List<Integer>> routes = new ArrayList<>();
    List<@Nullable String> types = new ArrayList<>();
    for (int from = 0; from <= text.length(); ) {
      // A type's name may itself hold a bar or a colon, so it is matched before the text is split.
      String rest = text.substring(from).stripLeading();
      String type = instance.isRich() ? leadingType(instance, rest) : null;
      rest = type == null ? rest : rest.substring(rest.indexOf(':', type.length()) + 1);
      int bar = rest.indexOf('|') < 0 ? rest.length() : rest.indexOf('|');
      types.add(type);
      routes.add(
          SPACE
              .splitAsStream(rest.substring(0, bar))
              .filter(word -> !word.isEmpty())
              .map(word -> customer(instance, word))
              .toList());
      from = text.length() - rest.length() + bar + 1;
    }
    List<String> faults = VisitCheck.faultsOfPart(instance.customers(), routes);
    if (!faults.isEmpty()) {
      boolean depot =
          routes.stream().anyMatch(route -> instance.depots().stream().anyMatch(route::contains));
      throw new InputException(
          String.join(" ", faults)
              + (depot ? " Leave the depot out, and put | between routes." : ""));
    }
    return new Solution(instance, routes, types);
  }

  /** Returns the name of the vehicle type with which a route's text begins, if it has one. */
  private static @Nullable String leadingType(Instance instance, String text) {
    return instance.vehicleTypes().stream()
        .map(VehicleType::name)
        .filter(
            name ->
                text.startsWith(name)
                    && text.substring(name.length()).stripLeading().startsWith(":"))
        .max(Comparator.comparingInt(String::length))
        .orElse(null);
  }

  private static int customer(Instance instance, String word) {
    if (word.matches("[0-9]{1,9}")) {
      return Integer.parseInt(word);
    }
    int[] matches =
        IntStream.rangeClosed(1, instance.customers())
            .filter(node -> word.equals(instance.label(node)) || word.equals(instance.id(node)))
            .toArray();
    if (matches.length == 0 && word.endsWith(":") && instance.isRich()) {
      throw RouteTypes.unknown(instance, word.substring(0, word.length() - 1));
    } else if (matches.length != 1) {
      throw new InputException(
          (matches.length == 0 ? "No customer is" : "Several customers are")
              + " called \""
              + word
              + "\". Write numbers from 1 to "
              + instance.customers()
              + ", with | between routes: 1 5 2 | 3 4.");
    }
    return matches[0];
  }
}
