package tourlab.debugger.frame;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.engine.Config;
import tourlab.problem.Instance;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.Palette;
import tourlab.view.map.DisplayNames;
import tourlab.view.map.NodePositions;
import tourlab.view.map.RuleText;

/**
 * The part of a frame that never changes: the instance, the colours and the speeds.
 *
 * @param directed whether an edge differs from its reverse
 * @param hasPasses whether the configuration has a local search or an algorithm, so that "Step
 *     pass" can work
 * @param schedule the data for the schedule, or null if the instance has no times
 * @param light the routes' colours in a light theme
 * @param dark the routes' colours in a dark theme
 */
record PanelSetup(
    String title,
    List<Node> nodes,
    boolean directed,
    boolean hasPasses,
    @Nullable ScheduleData schedule,
    List<String> light,
    List<String> dark,
    List<PlaybackSpeed> speeds) {
  /**
   * The depot or a customer.
   *
   * @param size the radius of the node's dot, as a fraction of the largest radius
   * @param tooltip the node's tooltip
   */
  record Node(double x, double y, float size, String name, String tooltip) {}

  static PanelSetup of(Instance instance, Config config) {
    return new PanelSetup(
        instance.name(),
        nodes(instance),
        instance.directed(),
        !config.localSearches().isEmpty() || config.algorithm().isPresent(),
        instance.timed() ? ScheduleData.of(instance) : null,
        colours(colour -> colour),
        colours(Palette::onDark),
        PlaybackSpeed.of(config));
  }

  private static List<Node> nodes(Instance instance) {
    NodePositions layout = NodePositions.of(instance);
    DisplayNames names = new DisplayNames(instance);
    int count = instance.customers() + 1;
    double heaviest = IntStream.range(1, count).mapToDouble(instance::demand).max().orElse(0);
    return IntStream.range(0, count)
        .mapToObj(
            node -> {
              String name = names.of(node);
              double share = node > 0 && heaviest > 0 ? instance.demand(node) / heaviest : 1;
              String text =
                  DisplayFormat.join(
                      node == 0 ? "The depot" : "Customer " + node,
                      name.equals(node == 0 ? "depot" : "" + node) ? "" : name,
                      node == 0 ? "" : "demand " + NumberText.plain(instance.demand(node)),
                      node == 0 ? "" : RuleText.amounts(instance, node),
                      instance.window(node).restricts() ? "open " + names.window(node) : "");
              return new Node(
                  layout.x(node), layout.y(node), (float) Math.sqrt(0.2 + 0.8 * share), name, text);
            })
        .toList();
  }

  private static List<String> colours(UnaryOperator<Color> theme) {
    return IntStream.range(0, Palette.SERIES_COUNT)
        .mapToObj(index -> theme.apply(Palette.series(index)).getRGB() & 0xFFFFFF)
        .map(rgb -> String.format(Locale.ROOT, "#%06x", rgb))
        .toList();
  }
}
