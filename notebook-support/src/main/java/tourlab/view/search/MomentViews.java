package tourlab.view.search;

import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.List;
import tourlab.engine.EdgeOrigin;
import tourlab.engine.Moment;
import tourlab.problem.Internal;
import tourlab.view.kit.Figure;
import tourlab.view.kit.Fonts;
import tourlab.view.kit.Ink;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Picture;
import tourlab.view.kit.Plot;
import tourlab.view.kit.Scale;
import tourlab.view.kit.Words;
import tourlab.view.map.Change;
import tourlab.view.map.Names;
import tourlab.view.map.RouteColours;
import tourlab.view.map.RouteMap;
import tourlab.view.problem.ProblemViews;

/** The views of where a search stands, and of where an edge came from. */
@Internal
public final class MomentViews {
  private static final int LINE = 18;

  private MomentViews() {}

  /** The debugger as a still picture: the map beside the pseudo-code. */
  public static Picture moment(Moment moment) {
    Algorithm algorithm = new Algorithm(moment.config());
    Focus focus = Focus.of(moment, algorithm);
    int height = Math.max(400, LINE * algorithm.lines().size() + 30);
    return Picture.titled(
        focus.status(),
        focus.sentence(),
        () -> Figure.row(map(focus, height), listing(algorithm.lines(), focus.line(), height)),
        () -> ProblemViews.routes(focus.solution()));
  }

  private static Plot map(Focus focus, int height) {
    RouteMap map =
        new RouteMap(focus.solution().instance(), 520, height)
            .routes(RouteColours.of(focus.solution()));
    focus
        .change()
        .filter(Change::small)
        .ifPresent(
            change -> map.shade("added", change.added()).ghosts("removed", change.removed()));
    return map.titled("", focus.role() + ": " + focus.solution());
  }

  private static Plot listing(List<Algorithm.Line> lines, String lit, int height) {
    Plot sheet = new Plot(380, height);
    sheet.xAxis("", Scale.BARE);
    sheet.yAxis("", Scale.BARE);
    sheet.over(
        (ink, frame) -> {
          Rectangle2D area = frame.area();
          Font font = Fonts.body().deriveFont(12f);
          for (int i = 0; i < lines.size(); i++) {
            Algorithm.Line line = lines.get(i);
            double top = area.getY() + i * LINE;
            double left = area.getX() + 6 + 14 * line.indent();
            if (line.id().equals(lit)) {
              ink.box(
                  area.getX(), top, area.getWidth(), LINE, Palette.tint(Palette.HIGHLIGHT, 0.6));
            }
            String text = Ink.fit(line.text(), font, area.getMaxX() - left);
            ink.text(text, left, top + LINE / 2.0, Ink.Align.LEFT, font, Palette.INK);
          }
        });
    return sheet;
  }

  public static String words(EdgeOrigin origin) {
    String edge = new Names(origin.solution().instance()).of(origin.edge());
    return "The edge " + edge + " " + cameFrom(origin.operator(), origin.generation());
  }

  public static String cameFrom(String operator, long generation) {
    return "came from "
        + operator
        + (generation == 0
            ? ", in the first population"
            : ", in generation " + Words.whole(generation));
  }

  public static Picture origin(EdgeOrigin origin) {
    Change change =
        new Change(
            origin.move().map(move -> move.before()).orElse(origin.solution()), origin.solution());
    return Picture.titled(
        words(origin),
        origin.move().isPresent() ? "That move: " + change.words() : origin.solution().toString(),
        () -> {
          RouteMap map =
              change.small()
                  ? change.overlaid(620, 460)
                  : new RouteMap(origin.solution().instance(), 620, 460)
                      .fadedRoutes(origin.solution())
                      .stress("added", List.of(origin.edge()), Palette.BLUE, false);
          return Figure.of(map.shade("this edge", List.of(origin.edge())));
        },
        change::table);
  }
}
