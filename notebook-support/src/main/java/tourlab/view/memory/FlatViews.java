package tourlab.view.memory;

import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tourlab.core.Numbers;
import tourlab.operator.Ecm;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.table.Rows;
import tourlab.view.kit.Board;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Fonts;
import tourlab.view.kit.Ink;
import tourlab.view.kit.NumberGrid;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Picture;
import tourlab.view.kit.Words;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;

/** Flat forms: one below its map, or several stacked above their counts. */
@Internal
public final class FlatViews {
  static final int WIDTH = 900;

  private static final int MOST_POSITIONS = 48;
  private static final int MOST_STACKED = 18;
  private static final int PER_LINE = 25;
  private static final int MOST_LINES = 5;
  private static final double CELL = 34;
  private static final int LINE = 50;

  private FlatViews() {}

  public static Picture flatForm(Solution solution) {
    int[] flat = solution.flat();
    int shown = Math.min(flat.length, PER_LINE * MOST_LINES);
    return Picture.titled(
            "A solution and its flat form",
            Words.join("Each route in turn, led by the depot, 0", cut(shown, flat.length)),
            () -> {
              RouteColours colours = RouteColours.of(solution);
              RouteMap map = RouteMap.oneOf(1, solution.instance()).routes(colours, route -> true);
              return Figure.column(
                  Figure.of(map), Figure.of(strip(Arrays.copyOf(flat, shown), colours)));
            },
            () ->
                Rows.range("flat form", 0, flat.length)
                    .whole("position", i -> i)
                    .whole("node", i -> flat[i])
                    .table())
        .saying(
            Arrays.stream(flat)
                .limit(shown)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(" ")));
  }

  private static String cut(int shown, int all) {
    return shown < all ? "the first " + shown + " of " + Words.whole(all) + " positions" : "";
  }

  private static Board strip(int[] flat, RouteColours colours) {
    int width = (int) (2 * Board.MARGIN + 52 + CELL * Math.min(PER_LINE, flat.length));
    int lines = (flat.length + PER_LINE - 1) / PER_LINE;
    return new Board(
        width,
        LINE * lines + 6,
        ink -> {
          Font font = Fonts.body().deriveFont(Font.BOLD);
          ink.text("position", Board.MARGIN, 9, Ink.Align.LEFT, Fonts.small(), Palette.MUTED);
          ink.text("node", Board.MARGIN, 31, Ink.Align.LEFT, Fonts.small(), Palette.MUTED);
          for (int position = 0; position < flat.length; position++) {
            int line = position / PER_LINE;
            Rectangle2D box =
                new Rectangle2D.Double(
                    Board.MARGIN + 54 + CELL * (position % PER_LINE),
                    19 + LINE * line,
                    CELL - 4,
                    24);
            Color colour = flat[position] == 0 ? Palette.INK : colours.colourAt(flat[position]);
            ink.fill(box, Palette.tint(colour, flat[position] == 0 ? 0 : 0.15));
            ink.draw(box, colour, Ink.solid(1.8));
            ink.text(
                "" + position,
                box.getCenterX(),
                box.getY() - 10,
                Ink.Align.CENTRE,
                Fonts.small(),
                Palette.MUTED);
            ink.inCell("" + flat[position], box.getCenterX(), box.getCenterY(), CELL - 9, font);
          }
        });
  }

  public static Picture flatForms(List<Solution> solutions) {
    Ecm shares = Ecm.empty(solutions.get(0)).update(solutions, 1).frequencies();
    return Picture.titled(
        Numbers.count(solutions.size(), "flat form") + ", and their counts",
        "The stronger the blue, the more of them have that node at that position",
        () ->
            Figure.column(
                Figure.of(stack(solutions, shares, "Stacked")), counts(shares, solutions.size())),
        () ->
            Rows.of("counts", shares.cells())
                .whole("node", Ecm.Cell::node)
                .whole("position", Ecm.Cell::position)
                .count("count", cell -> Math.round(cell.value() * solutions.size()))
                .table());
  }

  private static int widthFor(int positions) {
    return Math.max(560, Math.min(WIDTH, 90 + 44 * positions));
  }

  /** One below the other, each node shaded by the share of them that have it there. */
  static Board stack(List<Solution> solutions, Ecm shares, String title) {
    int positions =
        Math.min(
            shares.nodes() > 100 ? MOST_POSITIONS * 2 / 3 : MOST_POSITIONS, shares.positions());
    int count = Math.min(MOST_STACKED, solutions.size());
    NumberGrid grid = new NumberGrid(positions, widthFor(positions));
    for (int i = 0; i < count; i++) {
      int[] flat = solutions.get(i).flat();
      grid.row(
          "no. " + (i + 1),
          position ->
              position < flat.length
                  ? new NumberGrid.Entry(
                      "" + flat[position], shares.value(flat[position], position), false)
                  : NumberGrid.Entry.BLANK);
    }
    String facts =
        Words.join(
            "a row for each",
            count < solutions.size()
                ? "the first " + count + " of " + Words.whole(solutions.size())
                : "",
            cut(positions, shares.positions()));
    return grid.board(title, facts);
  }

  private static Figure counts(Ecm shares, int size) {
    String title = "Counted";
    String facts = "a row for each node: how many have it at that position";
    if (!EcmViews.tiny(shares)) {
      return Figure.of(
          EcmViews.heatmap(shares, EcmViews.extreme(shares), "share", WIDTH, 460)
              .titled(title, facts));
    }
    int width = widthFor(shares.positions());
    NumberGrid grid = new NumberGrid(shares.positions(), width);
    for (int node : shares.rows()) {
      grid.row(
          EcmViews.rowLabel(node),
          position -> {
            double share = shares.value(node, position);
            return new NumberGrid.Entry(
                share == 0 ? "" : "" + Math.round(share * size), share, false);
          });
    }
    return Figure.of(grid.board(title, facts));
  }
}
