package tourlab.view.map;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYSeries;
import tourlab.core.Numbers;
import tourlab.problem.Edge;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.view.kit.Fonts;
import tourlab.view.kit.Frame;
import tourlab.view.kit.Ink;
import tourlab.view.kit.Key;
import tourlab.view.kit.Palette;
import tourlab.view.kit.Plot;
import tourlab.view.kit.Scale;
import tourlab.view.kit.Thinning;

/** A map of an instance with equal axes, to which routes and single edges can be added. */
@Internal
public final class RouteMap extends Plot {
  /** Square points of map that a customer needs before all are labelled. */
  private static final double ROOM_FOR_A_LABEL = 1900;

  private static final int MOST_STRESSED_LABELS = 30;
  private static final int MOST_DOTS_ON_ROUTES = 3000;
  private static final double BORDER = 16;

  private final Instance instance;
  private final NodePositions layout;
  private final Color[] colours;
  private final double lineWidth;
  private final Set<Integer> stressed = new TreeSet<>();
  private final Set<Integer> highlighted = new TreeSet<>();
  private final List<Edge> drawn = new ArrayList<>();
  private final List<DrawnRoute> routes = new ArrayList<>();
  private boolean labelsStressed = true;

  private record DrawnRoute(Route stops, XYSeries legs, XYSeries body) {}

  public RouteMap(Instance instance, int width, int height) {
    super(width, height);
    this.instance = instance;
    layout = NodePositions.of(instance);
    colours = new Color[instance.customers() + 1];
    Arrays.fill(colours, Palette.BLUE);
    double spacing = Math.sqrt((double) width * height / colours.length);
    lineWidth = Math.max(0.55, Math.min(2, 0.35 + spacing / 32));
    styler.setAxisTicksVisible(false).setPlotGridLinesVisible(false);
    styler.setPlotBorderColor(Palette.GRID).setPlotBorderVisible(true);
    styler.setYAxisTickMarkSpacingHint(styler.getXAxisTickMarkSpacingHint());
    show(layout.bounds());
    over(this::paintNodes);
    over(this::paintSource);
  }

  /** A height for a map of this width that suits the instance's shape. */
  public static int heightFor(Instance instance, int width, int least, int most) {
    Rectangle2D bounds = NodePositions.of(instance).bounds();
    double shape = bounds.getWidth() > 0 ? bounds.getHeight() / bounds.getWidth() : 1;
    return (int) Math.max(least, Math.min(most, 50 + (width - 60) * shape));
  }

  /** Shows the coordinates, if they are the user's own. */
  public RouteMap withAxes() {
    boolean own = layout.source() == NodePositions.Source.COORDINATES;
    styler.setAxisTicksVisible(own);
    return this;
  }

  /** Adds the routes, each in its vehicle's colour. One that breaks a limit is dashed. */
  public RouteMap routes(Solution solution) {
    return routes(solution, Palette::series);
  }

  /** The same, in colours that go on from step to step. */
  public RouteMap routes(RouteColours coloured) {
    return routes(coloured.solution(), vehicle -> Palette.series(coloured.of(vehicle)));
  }

  private RouteMap routes(Solution solution, IntFunction<Color> colourOf) {
    addRoutes(solution, colourOf, true);
    String faults =
        solution.vehicles().stream()
            .flatMap(RouteMap::faults)
            .distinct()
            .sorted()
            .collect(Collectors.joining(" or "));
    if (!faults.isEmpty()) {
      explain(faults, Key.line(Palette.INK, Ink.dashed(2)));
    }
    return this;
  }

  /** Adds the routes in grey, as a background. */
  public RouteMap fadedRoutes(Solution solution) {
    addRoutes(solution, vehicle -> Palette.FADED, false);
    return this;
  }

  public static boolean faulty(Route route) {
    return faults(route).findAny().isPresent();
  }

  public static Stream<String> faults(Route route) {
    return Stream.of(
            route.overloaded() ? "overloaded" : "",
            route.tooLong() ? "too long" : "",
            route.missingRoads().isEmpty() ? "" : "with a leg that has no road")
        .filter(fault -> !fault.isEmpty());
  }

  private void addRoutes(Solution solution, IntFunction<Color> colourOf, boolean flagged) {
    List<Route> vehicles = solution.vehicles();
    int[] used =
        IntStream.range(0, vehicles.size()).filter(v -> !vehicles.get(v).isEmpty()).toArray();
    double legStrength = !flagged ? 0.6 : used.length > 100 ? 0.1 : used.length > 25 ? 0.25 : 0.4;
    List<XYSeries> legs = new ArrayList<>();
    for (int vehicle : used) {
      Route route = vehicles.get(vehicle);
      int[] ends = {route.customer(0), 0, route.customer(route.size() - 1)};
      Color pale = Palette.tint(colourOf.apply(vehicle), legStrength);
      BasicStroke stroke = stroke(flagged && faulty(route), 0.7);
      legs.add(path("route " + (legs.size() + 1) + " depot legs", ends, pale, stroke));
    }
    for (int i = 0; i < used.length; i++) {
      Route route = vehicles.get(used[i]);
      Color colour = colourOf.apply(used[i]);
      int[] stops = IntStream.range(0, route.size()).map(route::customer).toArray();
      XYSeries body = path("route " + (i + 1), stops, colour, stroke(flagged && faulty(route), 1));
      routes.add(new DrawnRoute(route, legs.get(i), body));
      route.forEach(customer -> colours[customer] = colour);
    }
    drawn.addAll(solution.edges());
  }

  private BasicStroke stroke(boolean dashed, double weight) {
    return dashed ? Ink.dashed(lineWidth * weight * 1.2) : Ink.solid(lineWidth * weight);
  }

  private XYSeries path(String name, int[] nodes, Color colour, BasicStroke stroke) {
    double[] x = Arrays.stream(nodes).mapToDouble(layout::x).toArray();
    double[] y = Arrays.stream(nodes).mapToDouble(layout::y).toArray();
    XYSeries series = line(name, x, y, colour, stroke);
    series.setShowInLegend(false);
    return series;
  }

  /** Makes these edges and their ends stand out. */
  public RouteMap stress(String meaning, List<Edge> edges, Color colour, boolean dashed) {
    double width = edges.size() > 12 ? lineWidth + 0.2 : Math.max(2, lineWidth + 1);
    return stress(meaning, edges, colour, dashed ? Ink.dashed(width) : Ink.solid(width));
  }

  /** Adds edges that are gone, in dots, which no route is drawn in. */
  public RouteMap ghosts(String meaning, List<Edge> edges) {
    float width = (float) lineWidth + 0.4f;
    float[] dots = {0.01f, 2.2f * width};
    return stress(
        meaning,
        edges,
        Palette.INK,
        new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dots, 0));
  }

  private RouteMap stress(String meaning, List<Edge> edges, Color colour, BasicStroke stroke) {
    for (Edge edge : edges) {
      path(meaning + " " + edge, new int[] {edge.from(), edge.to()}, colour, stroke);
      stressed.add(edge.from());
      stressed.add(edge.to());
    }
    drawn.addAll(edges);
    explain(meaning, Key.line(colour, stroke));
    return this;
  }

  /** Leaves the ends of stressed edges unlabelled, where the edges' pattern is what matters. */
  public RouteMap withoutStressLabels() {
    labelsStressed = false;
    return this;
  }

  /** Lays a highlighter's stroke under these edges. */
  public RouteMap shade(String meaning, List<Edge> edges) {
    Color colour = Palette.tint(Palette.HIGHLIGHT, 0.8);
    BasicStroke stroke = Ink.solid(1 + 3.5 * lineWidth);
    under((ink, frame) -> edges.forEach(edge -> ink.draw(segment(edge, frame), colour, stroke)));
    explain(meaning, Key.area(colour));
    return this;
  }

  /** Draws each edge the darker and wider, the nearer its weight is to 1. */
  public RouteMap weigh(Map<Edge, Double> weights) {
    Arrays.fill(colours, Palette.INK);
    List<Map.Entry<Edge, Double>> sorted =
        weights.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList();
    // The rarest edges of random individuals would only be a haze over the rest.
    int most = Math.min(4 * colours.length, colours.length + 20_000) + 20;
    List<Map.Entry<Edge, Double>> lightFirst = Thinning.last(sorted, most);
    under(
        (ink, frame) -> {
          for (Map.Entry<Edge, Double> entry : lightFirst) {
            double weight = entry.getValue();
            ink.draw(segment(entry.getKey(), frame), weightColour(weight), weightStroke(weight));
          }
        });
    lightFirst.stream().filter(e -> e.getValue() > 0.3).forEach(e -> drawn.add(e.getKey()));
    for (double weight : new double[] {0.1, 0.5, 1}) {
      explain(
          weight == 1 ? "in all" : "in " + Math.round(100 * weight) + "%",
          Key.line(weightColour(weight), weightStroke(weight)));
    }
    if (sorted.size() > most) {
      remark("rarest left out");
    }
    return this;
  }

  private static Color weightColour(double weight) {
    return Palette.heat(0.07 + 0.85 * weight);
  }

  private BasicStroke weightStroke(double weight) {
    return Ink.solid(lineWidth * (0.3 + 1.6 * weight));
  }

  /** Narrows the map to the surroundings of these edges. */
  RouteMap zoomTo(List<Edge> edges) {
    Rectangle2D whole = layout.bounds();
    Rectangle2D part =
        layout.bounds(edges.stream().flatMapToInt(e -> IntStream.of(e.from(), e.to())).toArray());
    double spacing = Math.sqrt(whole.getWidth() * whole.getHeight() / colours.length);
    double margin = Math.max(spacing, Math.max(part.getWidth(), part.getHeight()) / 3);
    double left = Math.max(whole.getMinX(), part.getMinX() - margin);
    double bottom = Math.max(whole.getMinY(), part.getMinY() - margin);
    double right = Math.min(whole.getMaxX(), part.getMaxX() + margin);
    double top = Math.min(whole.getMaxY(), part.getMaxY() + margin);
    show(new Rectangle2D.Double(left, bottom, right - left, top - bottom));
    return this;
  }

  private void show(Rectangle2D bounds) {
    double extent = Math.max(bounds.getWidth(), bounds.getHeight());
    double slack = extent > 0 ? extent / 100 : 1;
    styler.setXAxisMin(bounds.getMinX() - slack).setXAxisMax(bounds.getMaxX() + slack);
    styler.setYAxisMin(bounds.getMinY() - slack).setYAxisMax(bounds.getMaxY() + slack);
  }

  public void highlightCustomers(int... customers) {
    for (int customer : customers) {
      if (customer < 1 || customer > instance.customers()) {
        throw new InputException(
            "Cannot highlight customer "
                + customer
                + ": the customers are 1 to "
                + instance.customers()
                + ".");
      }
      highlighted.add(customer);
    }
  }

  public int routeCount() {
    return routes.size();
  }

  /** Fades all but these routes, which are numbered from 1. */
  public void highlightRoutes(int... numbers) {
    for (int i = 0; i < routes.size(); i++) {
      int number = i + 1;
      DrawnRoute route = routes.get(i);
      if (Arrays.stream(numbers).anyMatch(wanted -> wanted == number)) {
        Color own = route.body().getLineColor();
        Color colour = own.equals(Palette.FADED) ? Palette.MUTED : own;
        route.legs().setLineColor(Palette.tint(colour, 0.6));
        route.body().setLineColor(colour).setLineStyle(stroke(faulty(route.stops()), 1.5));
        stressed.addAll(route.stops());
      } else {
        route.legs().setLineColor(Palette.GRID);
        route.body().setLineColor(Palette.tint(Palette.FADED, 0.7));
        route.stops().forEach(customer -> colours[customer] = Palette.FADED);
      }
    }
  }

  /** Widens one range until a unit is as long across as it is up. */
  @Override
  protected Frame frame(Rectangle2D area, Frame.Range across, Frame.Range up) {
    double unitsPerPoint =
        Math.max(
            (across.max() - across.min()) / Math.max(1, area.getWidth() - 2 * BORDER),
            (up.max() - up.min()) / Math.max(1, area.getHeight() - 2 * BORDER));
    return new Frame(
        area,
        spanning(across, unitsPerPoint * area.getWidth()),
        spanning(up, unitsPerPoint * area.getHeight()));
  }

  private static Frame.Range spanning(Frame.Range range, double span) {
    double middle = (range.min() + range.max()) / 2;
    return new Frame.Range(range.scale(), middle - span / 2, middle + span / 2);
  }

  private Point2D at(int node, Frame frame) {
    return new Point2D.Double(frame.x(layout.x(node)), frame.y(layout.y(node)));
  }

  private Line2D segment(Edge edge, Frame frame) {
    return new Line2D.Double(at(edge.from(), frame), at(edge.to(), frame));
  }

  private void paintNodes(Ink ink, Frame frame) {
    int[] visible =
        IntStream.range(1, colours.length)
            .filter(c -> frame.area().contains(at(c, frame)))
            .toArray();
    double room = frame.area().getWidth() * frame.area().getHeight() / Math.max(1, visible.length);
    double largest = Math.max(0.9, Math.min(6, Math.sqrt(room) / 11));
    double heaviest = Arrays.stream(visible).mapToDouble(instance::demand).max().orElse(0);
    double[] radii = new double[colours.length];
    radii[0] = Math.max(4, largest);
    for (int customer : visible) {
      double share = heaviest > 0 ? instance.demand(customer) / heaviest : 1;
      radii[customer] = largest * Math.sqrt(0.12 + 0.88 * share);
    }
    for (int customer : highlighted) {
      Point2D at = at(customer, frame);
      Shape halo = Ink.circle(at.getX(), at.getY(), radii[customer] + 4.5);
      ink.fill(halo, Palette.HIGHLIGHT);
      ink.draw(halo, Palette.INK, Ink.solid(1));
    }
    if (routes.isEmpty() || visible.length <= MOST_DOTS_ON_ROUTES) {
      for (int customer : visible) {
        Point2D at = at(customer, frame);
        boolean dark = stressed.contains(customer) && colours[customer].equals(Palette.FADED);
        if (largest > 2.5) {
          ink.disc(at.getX(), at.getY(), radii[customer] + 0.8, Palette.PAPER);
        }
        ink.disc(at.getX(), at.getY(), radii[customer], dark ? Palette.INK : colours[customer]);
      }
    }
    paintDepot(ink, at(0, frame).getX(), at(0, frame).getY(), radii[0]);
    highlighted.forEach(customer -> radii[customer] += 4.5);
    paintLabels(ink, frame, visible, radii, room >= ROOM_FOR_A_LABEL);
  }

  public static void paintDepot(Ink ink, double x, double y, double half) {
    ink.box(x - half - 1.2, y - half - 1.2, 2 * half + 2.4, 2 * half + 2.4, Palette.PAPER);
    ink.box(x - half, y - half, 2 * half, 2 * half, Palette.INK);
  }

  private void paintLabels(Ink ink, Frame frame, int[] visible, double[] radii, boolean all) {
    Set<Integer> important = new LinkedHashSet<>(highlighted);
    if (labelsStressed && stressed.size() <= MOST_STRESSED_LABELS) {
      important.addAll(stressed);
    }
    Set<Integer> labelled = new LinkedHashSet<>(important);
    if (all) {
      labelled.add(0);
      Arrays.stream(visible).forEach(labelled::add);
    }
    if (labelled.isEmpty()) {
      return;
    }
    boolean sparse = visible.length <= 500;
    MapLabels labels =
        new MapLabels(
            frame.area(),
            drawn.stream()
                .map(edge -> segment(edge, frame))
                .filter(line -> sparse && line.intersects(frame.area()))
                .toList());
    for (int node : labelled) {
      labels.avoid(at(node, frame).getX(), at(node, frame).getY(), radii[node] * 0.7);
    }
    Names names = new Names(instance);
    Font plain = Fonts.small().deriveFont(10f);
    Font bold = Fonts.small().deriveFont(Font.BOLD);
    for (int node : labelled) {
      Point2D at = at(node, frame);
      boolean strong = important.contains(node);
      Color colour = strong ? Palette.INK : Palette.MUTED;
      labels.put(
          ink, names.of(node), at.getX(), at.getY(), radii[node], strong ? bold : plain, colour);
    }
  }

  /** Says so if the places are not the user's own coordinates. */
  private void paintSource(Ink ink, Frame frame) {
    Rectangle2D area = frame.area();
    double left = area.getX() + 6;
    double y = area.getMaxY() - 8;
    Font font = Fonts.small().deriveFont(10f);
    if (layout.source() == NodePositions.Source.DISTANCES) {
      ink.text("laid out from the distances", left, y, Ink.Align.LEFT, font, Palette.MUTED);
    } else if (layout.source() == NodePositions.Source.GLOBE) {
      double km = Scale.roundStep((frame.across().max() - frame.across().min()) / 12);
      double length = frame.x(km) - frame.x(0);
      ink.box(left, y - 1, length, 2, Palette.MUTED);
      String label = Numbers.significant(km, 2) + " km · north is up";
      ink.text(label, left + length + 5, y, Ink.Align.LEFT, font, Palette.MUTED);
    }
  }
}
