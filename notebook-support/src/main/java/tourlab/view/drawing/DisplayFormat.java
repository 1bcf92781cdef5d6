package tourlab.view.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import tourlab.core.NumberText;
import tourlab.problem.CostPart;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/** Formats numbers and names for views, in the same way in every locale. */
@Internal
public final class DisplayFormat {
  private static final int MAX_NAME = 21;

  /** The relative error of a sum of costs. */
  private static final double ROUNDING = 1e-13;

  private DisplayFormat() {}

  /** Returns an enum constant in words, such as {@code local search} for {@code LOCAL_SEARCH}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public static String integer(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public static String decimals(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  /** Returns a gain with its sign, such as {@code +12}, {@code −3.50} or {@code 0}. */
  public static String signed(double gain) {
    String size = NumberText.cost(Math.abs(gain));
    return Math.abs(gain) < 1e-9 ? "0" : (gain < 0 ? "−" : "+") + size;
  }

  /** Returns a phrase such as {@code a gain of 12}, {@code a loss of 3.50} or {@code no change}. */
  public static String gain(double gain) {
    return Math.abs(gain) < 1e-9
        ? "no change"
        : (gain < 0 ? "a loss of " : "a gain of ") + NumberText.cost(Math.abs(gain));
  }

  /** Returns what a gain measures: "distance", or "cost" if the instance has other costs. */
  public static String objective(Instance instance) {
    return objective(instance.hasOtherCosts());
  }

  public static String objective(boolean otherCosts) {
    return otherCosts ? "cost" : "distance";
  }

  /**
   * Returns a phrase such as {@code distance 812 → 790, a gain of 22}, with the parts of any other
   * cost. If either solution is infeasible, the violation and any broken rules follow.
   */
  public static String change(Solution before, Solution after) {
    double gain = before.cost() - after.cost();
    boolean same = Math.abs(gain) < Math.max(1e-9, roundingError(before));
    return join(
        change(objective(after.instance()), same ? after.cost() : before.cost(), after.cost())
            + (same ? "" : ", " + gain(gain))
            + changedParts(before, after),
        before.feasible() && after.feasible()
            ? ""
            : change("violation", before.fitness().violation(), after.fitness().violation()),
        after.brokenRules().stream()
            .map(rule -> "breaks \"" + rule + "\"")
            .collect(Collectors.joining(", ")));
  }

  /**
   * Returns the parts of the cost that differ between two solutions of one instance, as in {@code
   * (distance 500 → 503, fuel 312 → 287)} after a space. It is empty if the cost is the distance.
   */
  public static String changedParts(Solution before, Solution after) {
    List<String> changes = new ArrayList<>();
    if (before.instance().hasOtherCosts()) {
      for (CostPart part : before.costParts()) {
        double value = after.objective(part.name());
        if (Math.abs(value - part.value()) > ROUNDING * Math.abs(value)) {
          changes.add(part + " → " + NumberText.cost(value));
        }
      }
    }
    return changes.isEmpty() ? "" : " (" + String.join(", ", changes) + ")";
  }

  /** Returns the error that adding up the cost in another order can cause. */
  public static double roundingError(Solution solution) {
    return solution.instance().hasOtherCosts()
        ? ROUNDING * solution.costParts().stream().mapToDouble(part -> Math.abs(part.cost())).sum()
        : 0;
  }

  /** Returns a fitness, followed by the parts of the cost in brackets if there are several. */
  public static String costWithParts(Solution solution) {
    return solution.fitness()
        + (solution.instance().hasOtherCosts() ? " (" + solution.costBreakdown() + ")" : "");
  }

  /** Shortens a name in the middle, because similar names tend to differ at one of their ends. */
  public static String shortName(String name) {
    int[] letters = name.codePoints().toArray();
    int half = MAX_NAME / 2;
    return letters.length <= MAX_NAME
        ? name
        : new String(letters, 0, half) + "…" + new String(letters, letters.length - half, half);
  }

  private static String change(String what, double before, double after) {
    return Math.abs(after - before) < 1e-9
        ? what + " stays " + NumberText.cost(after)
        : what + " " + NumberText.cost(before) + " → " + NumberText.cost(after);
  }

  /** Joins the parts that are not empty, with middle dots between them. */
  public static String join(String... parts) {
    return join(Arrays.asList(parts));
  }

  public static String join(List<String> parts) {
    return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(" · "));
  }

  /** Replaces control characters with spaces, because neither a font nor XML can represent them. */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder();
    text.codePoints().forEach(c -> line.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return line.toString();
  }

  /** Escapes text for HTML, including for use in an attribute. */
  public static String html(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
