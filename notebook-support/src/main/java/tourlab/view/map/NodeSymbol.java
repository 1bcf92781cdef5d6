package tourlab.view.map;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Point;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.drawing.GraphicsContext;

/** The shape that marks a kind of node on a map, both in pictures and in the debugger. */
@Internal
public enum NodeSymbol {
  CUSTOMER(0, 0, 1),
  DEPOT(4, 45, Math.sqrt(2)),
  OPTIONAL(4, 0, 1.3),
  PICKUP(3, -90, 1.5),
  OPTIONAL_PICKUP(3, 90, 1.5);

  private final int sides;
  private final double firstCorner;
  private final double reach;

  /**
   * Describes a regular polygon, or a circle if there are no sides.
   *
   * @param firstCorner the direction of a corner, in degrees clockwise from the right
   * @param reach the distance to the corners at which the shape looks as large as a unit circle
   */
  NodeSymbol(int sides, double firstCorner, double reach) {
    this.sides = sides;
    this.firstCorner = firstCorner;
    this.reach = reach;
  }

  public static NodeSymbol of(Instance instance, int node) {
    if (instance.isDepot(node)) {
      return DEPOT;
    } else if (instance.pickup(node) > 0) {
      return instance.optional(node) ? OPTIONAL_PICKUP : PICKUP;
    }
    return instance.optional(node) ? OPTIONAL : CUSTOMER;
  }

  /** Returns the symbols of the instance's customers. */
  public static List<NodeSymbol> ofCustomers(Instance instance) {
    return IntStream.rangeClosed(1, instance.customers())
        .mapToObj(customer -> of(instance, customer))
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the load by which a customer's symbol is sized: its demand, or a greater pickup. */
  public static double load(Instance instance, int customer) {
    return Math.max(instance.demand(customer), instance.pickup(customer));
  }

  public boolean isOptional() {
    return this == OPTIONAL || this == OPTIONAL_PICKUP;
  }

  /** Returns the legend's words for this symbol. */
  public String label(Instance instance) {
    return switch (this) {
      case CUSTOMER, DEPOT, OPTIONAL -> DisplayFormat.of(this);
      case PICKUP -> FleetText.pickupName(instance);
      case OPTIONAL_PICKUP -> "optional " + FleetText.pickupName(instance);
    };
  }

  /** Returns the corners for a radius of 1, with y pointing down. A circle has none. */
  public List<Point> corners() {
    return IntStream.range(0, sides)
        .mapToDouble(corner -> Math.toRadians(firstCorner + 360.0 * corner / sides))
        .mapToObj(angle -> new Point(reach * Math.cos(angle), reach * Math.sin(angle)))
        .toList();
  }

  Shape at(double x, double y, double radius) {
    if (sides == 0) {
      return GraphicsContext.circle(x, y, radius);
    }
    List<Point> corners = corners();
    Path2D outline = new Path2D.Double();
    outline.moveTo(x + radius * corners.get(0).x(), y + radius * corners.get(0).y());
    corners.stream()
        .skip(1)
        .forEach(corner -> outline.lineTo(x + radius * corner.x(), y + radius * corner.y()));
    outline.closePath();
    return outline;
  }
}
