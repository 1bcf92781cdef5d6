package tourlab.view.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.view.drawing.Fonts;
import tourlab.view.drawing.GraphicsContext;

/**
 * Places the names of one route's stops below its track, so that no name is left out and no two
 * overlap. To make room, names are first moved sideways, then spread over several lines, and
 * shortened only as a last resort.
 */
final class StopLabels {
  // These widths are in points.
  private static final double GAP = 8;
  private static final double MIN_LABEL_WIDTH = 50;
  private static final double MAX_SHIFT = 40;

  /**
   * A placed name.
   *
   * @param stop the index of the stop in its route
   * @param x the centre of the text
   * @param line the index of the line, from 0
   */
  record Label(int stop, String text, double x, double width, int line) {}

  private final List<String> names;
  private final boolean allNumbers;

  /** The number of names before the first customer's, which is 1 if depots are named. */
  private final int first;

  private final int customers;

  StopLabels(List<String> names) {
    this(names, 0, names.size());
  }

  /** Takes the names of a route's customers, with those of any depots before and after them. */
  StopLabels(List<String> names, int first, int customers) {
    this.names = names;
    this.first = first;
    this.customers = customers;
    allNumbers =
        names.subList(first, first + customers).stream()
            .allMatch(name -> name.chars().allMatch(Character::isDigit));
  }

  /**
   * Returns a stop's label. On several lines the order of the visits is hard to see, so the names
   * are then numbered.
   */
  private String text(int stop, int lines) {
    int number = stop + 1 - first;
    return lines == 1 || allNumbers || number < 1 || number > customers
        ? names.get(stop)
        : number + ". " + names.get(stop);
  }

  /** Returns whether the given lines have room for enough of each name to recognise it. */
  boolean fitsIn(int lines, double width) {
    return lines > 0
        && IntStream.range(0, lines)
            .allMatch(line -> maxLabelWidth(line, lines, width) >= MIN_LABEL_WIDTH);
  }

  /**
   * Places the labels on the fewest lines that keep every label whole and near its stop. If no
   * number of lines does that, {@code maxLines} are used.
   *
   * @param anchors the x coordinate of each stop, from left to right
   */
  List<Label> place(double[] anchors, double left, double right, int maxLines) {
    for (int tried = 1; ; tried++) {
      int lines = tried;
      List<Label> labels = new ArrayList<>();
      for (int line = 0; line < lines; line++) {
        labels.addAll(placeLine(line, lines, anchors, left, right));
      }
      if (lines >= maxLines
          || labels.stream()
              .allMatch(
                  label ->
                      label.text.equals(text(label.stop, lines))
                          && Math.abs(label.x - anchors[label.stop])
                              <= MAX_SHIFT + label.width / 2)) {

        return labels;
      }
    }
  }

  private int[] stopsOnLine(int line, int lines) {
    return IntStream.range(0, names.size()).filter(stop -> stop % lines == line).toArray();
  }

  /**
   * Returns the width to which the longest names must be shortened to fit on a line, or infinity if
   * all names fit.
   */
  private double maxLabelWidth(int line, int lines, double room) {
    double[] sorted =
        Arrays.stream(stopsOnLine(line, lines))
            .mapToDouble(stop -> Fonts.width(Fonts.small(), text(stop, lines)))
            .sorted()
            .toArray();
    double free = room - GAP * sorted.length;
    for (int i = 0; i < sorted.length; i++) {
      double share = free / (sorted.length - i);
      if (sorted[i] > share) {
        return share;
      }
      free -= sorted[i];
    }
    return Double.POSITIVE_INFINITY;
  }

  private List<Label> placeLine(int line, int lines, double[] anchors, double left, double right) {
    double maxWidth = maxLabelWidth(line, lines, right - left);
    List<Label> packed = new ArrayList<>();
    double end = 0;
    for (int stop : stopsOnLine(line, lines)) {
      String text = GraphicsContext.truncate(text(stop, lines), Fonts.small(), maxWidth);
      double width = Fonts.width(Fonts.small(), text);
      packed.add(new Label(stop, text, end + (width + GAP) / 2, width, line));
      end += width + GAP;
    }
    // Packed labels cannot overlap if each is shifted at least as far to the right as the one
    // before it.
    double[] shifts =
        isotonic(packed.stream().mapToDouble(label -> anchors[label.stop] - label.x).toArray());
    List<Label> labels = new ArrayList<>();
    for (Label label : packed) {
      double shift = Math.max(left, Math.min(right - end, shifts[labels.size()]));
      labels.add(new Label(label.stop, label.text, label.x + shift, label.width, line));
    }
    return labels;
  }

  /**
   * Returns the non-decreasing sequence that is nearest by least squares. This is isotonic
   * regression by the pool-adjacent-violators algorithm.
   */
  private static double[] isotonic(double[] values) {
    double[] fitted = values.clone();
    for (int last = 1; last < fitted.length; last++) {
      int first = last;
      double sum = fitted[last];
      while (first > 0 && fitted[first - 1] > sum / (last - first + 1)) {
        sum += fitted[--first];
      }
      Arrays.fill(fitted, first, last + 1, sum / (last - first + 1));
    }
    return fitted;
  }
}
