package tourlab.view.map;

import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.knowm.xchart.XYSeries;
import tourlab.core.NumberText;
import tourlab.problem.Edge;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;
import tourlab.view.drawing.Fonts;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Palette;
import tourlab.view.drawing.Plot;
import tourlab.view.drawing.PlotArea;

/**
 * Marks the routes of a map with the letters of their vehicle types, and marks the end of each
 * route that does not return to its start.
 */
final class FleetLayer {
  private static final int MAX_TYPES_IN_LEGEND = 12;
  private static final double BADGE_HEIGHT = 12;

  /** With less area for each route, in square points, the letters would hide the routes. */
  private static final double AREA_PER_LETTER = 500;

  /** Where on a leg a letter may stand, as shares of its length. An arrowhead stands at 0.6. */
  private static final double[] SHARES = {0.36, 0.2, 0.8};

  /** Beyond this length, in points, a longer leg is no better place for a letter. */
  private static final double AMPLE_LENGTH = 45;

  private final Instance instance;
  private final NodePositions layout;
  private final List<String> letters;
  private final List<MarkedRoute> routes = new ArrayList<>();

  /** A route, with the series whose colour its marks follow when routes are highlighted. */
  private record MarkedRoute(Route stops, XYSeries line, boolean hasArrows) {}

  FleetLayer(Instance instance, NodePositions layout) {
    this.instance = instance;
    this.layout = layout;
    letters = FleetText.letters(instance);
  }

  void add(Route route, XYSeries line, boolean hasArrows) {
    routes.add(new MarkedRoute(route, line, hasArrows));
  }

  private static boolean isOpen(Route route) {
    return route.vehicleType().end().isEmpty();
  }

  private static boolean endsElsewhere(Route route) {
    VehicleType type = route.vehicleType();
    return type.end().orElse(type.depot()) != type.depot();
  }

  /** Explains the marks of the routes that have been added, and counts the routes of each type. */
  void addLegend(Plot map, Solution solution) {
    List<Integer> types =
        routes.stream().map(route -> route.stops().vehicleTypeIndex()).distinct().sorted().toList();
    for (int type : FleetText.isMixed(instance) ? types : List.<Integer>of()) {
      if (types.indexOf(type) == MAX_TYPES_IN_LEGEND) {
        map.addLegendNote(
            "and " + NumberText.count(types.size() - MAX_TYPES_IN_LEGEND, "more type"));
        break;
      }
      long used =
          solution.usedRoutes().stream().filter(route -> route.vehicleTypeIndex() == type).count();
      map.addLegendEntry(
          FleetText.typeName(instance, type) + " ×" + used,
          (context, x, y) -> paintBadge(context, letters.get(type), x + 3, y, Palette.MUTED));
    }
    if (routes.stream().map(MarkedRoute::stops).anyMatch(FleetLayer::isOpen)) {
      map.addLegendEntry(
          "open end",
          (context, x, y) -> {
            context.fillRect(x - 9, y - 0.75, 8, 1.5, Palette.MUTED);
            paintOpenEnd(context, new Line2D.Double(x - 9, y, x - 1, y), 8, Palette.MUTED);
          });
    }
    if (routes.stream().anyMatch(route -> !route.hasArrows() && endsElsewhere(route.stops()))) {
      map.addLegendEntry(
          "to another depot", (context, x, y) -> context.arrowhead(x + 3, y, 0, 5, Palette.MUTED));
    }
  }

  /**
   * Draws a bar behind each open route's last stop, and an arrow to each other depot.
   *
   * @return the bounds of the bars
   */
  List<Rectangle2D> paintEnds(GraphicsContext context, PlotArea plotArea, double nodeRadius) {
    List<Rectangle2D> bars = new ArrayList<>();
    for (MarkedRoute route : routes) {
      List<Edge> edges = route.stops().edges();
      Line2D last = layout.segment(edges.get(edges.size() - 1), plotArea);
      if (isOpen(route.stops())) {
        bars.add(paintOpenEnd(context, last, nodeRadius + 4, route.line().getLineColor()));
      } else if (endsElsewhere(route.stops()) && !route.hasArrows()) {
        EdgeMarkers.paintArrow(context, last, plotArea.bounds(), route.line().getLineColor());
      }
    }
    return bars;
  }

  /** Continues a leg by a short distance, ends it with a crossbar, and returns the bounds. */
  private static Rectangle2D paintOpenEnd(
      GraphicsContext context, Line2D leg, double beyond, Color colour) {
    Path2D bar = new Path2D.Double(new Line2D.Double(0, 0, beyond, 0));
    bar.append(new Line2D.Double(beyond, -4.5, beyond, 4.5), false);
    AffineTransform place = AffineTransform.getTranslateInstance(leg.getX2(), leg.getY2());
    place.rotate(leg.getX2() - leg.getX1(), leg.getY2() - leg.getY1());
    Shape placed = place.createTransformedShape(bar);
    context.draw(placed, colour, GraphicsContext.solid(1.8));
    return placed.getBounds2D();
  }

  /** Draws each route's letter on one of its legs, unless it would cover something everywhere. */
  void paintLetters(GraphicsContext context, PlotArea plotArea, MapLabels labels) {
    Rectangle2D area = plotArea.bounds();
    List<MarkedRoute> visible =
        routes.stream()
            .filter(
                route ->
                    route.stops().stream()
                        .anyMatch(stop -> area.contains(layout.at(stop, plotArea))))
            .toList();
    if (!FleetText.isMixed(instance)
        || area.getWidth() * area.getHeight() < AREA_PER_LETTER * visible.size()) {
      return;
    }
    for (MarkedRoute route : visible) {
      String letter = letters.get(route.stops().vehicleTypeIndex());
      for (Point2D at : places(route.stops(), plotArea)) {
        if (labels.claim(badge(letter, at.getX(), at.getY()).getBounds2D())) {
          paintBadge(context, letter, at.getX(), at.getY(), route.line().getLineColor());
          break;
        }
      }
    }
  }

  /** Lists the places for a letter, best first. The legs at a depot are crowded, and come last. */
  private List<Point2D> places(Route route, PlotArea plotArea) {
    List<Point2D> places = new ArrayList<>();
    route.edges().stream()
        .sorted(
            Comparator.comparing(
                    (Edge edge) -> instance.isDepot(edge.from()) || instance.isDepot(edge.to()))
                .thenComparing(
                    edge -> -Math.min(AMPLE_LENGTH, length(layout.segment(edge, plotArea)))))
        .map(edge -> instance.isDepot(edge.from()) ? new Edge(edge.to(), edge.from()) : edge)
        .forEach(
            edge -> {
              Line2D leg = layout.segment(edge, plotArea);
              // A letter stays near its customer, even on a long leg that crosses other routes.
              double scale = Math.min(1, 1.5 * AMPLE_LENGTH / length(leg));
              Arrays.stream(SHARES)
                  .forEach(share -> places.add(EdgeMarkers.pointAlong(leg, scale * share)));
            });
    return places;
  }

  private static double length(Line2D leg) {
    return leg.getP1().distance(leg.getP2());
  }

  private static Font font() {
    return Fonts.small().deriveFont(Font.BOLD, 9.5f);
  }

  private static Shape badge(String letter, double x, double y) {
    double width = Math.max(BADGE_HEIGHT, Fonts.width(font(), letter) + 4);
    return new RoundRectangle2D.Double(
        x - width / 2, y - BADGE_HEIGHT / 2, width, BADGE_HEIGHT, 4, 4);
  }

  private static void paintBadge(
      GraphicsContext context, String letter, double x, double y, Color colour) {
    context.fill(badge(letter, x, y), Palette.BACKGROUND);
    context.draw(badge(letter, x, y), colour, GraphicsContext.solid(1.1));
    context.text(letter, x, y, GraphicsContext.Align.CENTRE, font(), Palette.FOREGROUND);
  }
}
