package tourlab.problem;

import static tourlab.core.Arguments.checkNotNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;

/**
 * Builds a small instance place by place, with unrounded distances: straight lines in the plane, or
 * great-circle kilometres. Customers are numbered in the order in which they are added.
 *
 * <pre>{@code
 * Instance.builder("bakeries", 10).depot("Mill", 0, 0).customer("North", 0, 5, 4).build()
 * Instance.builder("rounds", 10).speed(30).depot("Mill", 0, 0).window("6:00", "14:00")
 *     .customer("North", 0, 5, 4).window("7:00", "9:30").service(10).build()
 * }</pre>
 */
public final class InstanceBuilder {
  private static final class Place {
    final String name;
    final Point point;
    final double demand;
    final boolean onGlobe;
    TimeWindow window = TimeWindow.ALWAYS;
    double service;
    double prize;
    double pickup;

    Place(String name, Point point, double demand, boolean onGlobe) {
      this.name = checkNotNull(name, "label");
      this.point = point;
      this.demand = demand;
      this.onGlobe = onGlobe;
    }
  }

  private final String name;
  private final double capacity;
  private final List<Place> customers = new ArrayList<>();
  private final List<Place> depots = new ArrayList<>();
  private final List<VehicleType> types = new ArrayList<>();

  /** The place that was added last. */
  private @Nullable Place last;

  private boolean pickups;
  private boolean backhauls;

  /** The distance covered in an hour, or null if no speed has been given. */
  private @Nullable Double speed;

  private boolean timesOfDay;

  InstanceBuilder(String name, double capacity) {
    this.name = name;
    this.capacity = capacity;
  }

  /** Adds a depot, at a point in the plane. Further depots are numbered after the customers. */
  public InstanceBuilder depot(String label, double x, double y) {
    return add(depots, new Place(label, new Point(x, y), 0, false));
  }

  /** Adds a depot, at a latitude and a longitude in decimal degrees. */
  public InstanceBuilder depotOnGlobe(String label, double latitude, double longitude) {
    return add(depots, new Place(label, new Point(longitude, latitude), 0, true));
  }

  /** Adds the next customer, at a point in the plane. */
  public InstanceBuilder customer(String label, double x, double y, double demand) {
    return add(customers, new Place(label, new Point(x, y), demand, false));
  }

  /** Adds the next customer, at a latitude and a longitude in decimal degrees. */
  public InstanceBuilder customerOnGlobe(
      String label, double latitude, double longitude, double demand) {
    return add(customers, new Place(label, new Point(longitude, latitude), demand, true));
  }

  private InstanceBuilder add(List<Place> places, Place place) {
    places.add(place);
    last = place;
    return this;
  }

  /** Adds a vehicle type. The types replace the capacity with which the builder began. */
  public InstanceBuilder vehicles(VehicleType type) {
    types.add(checkNotNull(type, "type"));
    return this;
  }

  /** Makes the customer that was added last optional. Leaving it out costs this much. */
  public InstanceBuilder prize(double prize) {
    lastPlace("prize").prize = prize;
    return this;
  }

  /** Sets the load that is picked up at the customer that was added last, beside its delivery. */
  public InstanceBuilder pickup(double load) {
    lastPlace("pickup").pickup = load;
    pickups = true;
    return this;
  }

  /** Sets the backhaul of the customer that was added last, which comes after all deliveries. */
  public InstanceBuilder backhaul(double load) {
    lastPlace("backhaul").pickup = load;
    backhauls = true;
    return this;
  }

  /** Sets the time window of the depot or customer that was added last. */
  public InstanceBuilder window(double opens, double closes) {
    lastPlace("window").window = new TimeWindow(opens, closes);
    return this;
  }

  /**
   * Sets the time window of the depot or customer that was added last, from times of day such as
   * {@code "8:00"}. Times of day need a {@link #speed}.
   */
  public InstanceBuilder window(String opens, String closes) {
    lastPlace("window").window = TimeWindow.of(opens, closes);
    timesOfDay = true;
    return this;
  }

  /** Sets the service time of the customer that was added last. */
  public InstanceBuilder service(double time) {
    lastPlace("service").service = time;
    return this;
  }

  /**
   * Sets the distance that a vehicle covers in an hour, which makes all times minutes. Without a
   * speed, a leg's travel time equals its distance.
   */
  public InstanceBuilder speed(double perHour) {
    speed = perHour;
    return this;
  }

  private Place lastPlace(String method) {
    if (last == null) {
      throw new InputException(
          "No place is there yet. Call " + method + "(…) after the place that it is for.");
    }
    return last;
  }

  /**
   * Returns the instance, with no route limit, and with a free fleet unless it has vehicle types.
   * To add those constraints, call {@link Instance#withVehicles} or {@code withRouteLimit} on the
   * result.
   */
  public Instance build() {
    if (depots.isEmpty()) {
      throw new InputException("The instance has no depot. Call depot(name, x, y) before build().");
    } else if (pickups && backhauls) {
      throw new InputException(
          "The instance has both pickups, which come in any order, and backhauls, which come last."
              + " Use one kind for all.");
    } else if (timesOfDay && speed == null) {
      throw new InputException(
          "The windows are times of day, so the legs need a speed. Call speed(30) for 30 km/h.");
    }
    boolean onGlobe = depots.get(0).onGlobe;
    List<Place> places = new ArrayList<>(depots);
    places.addAll(1, customers);
    if (places.stream().anyMatch(place -> place.onGlobe != onGlobe)) {
      throw new InputException(
          "Some places are on the globe and some in the plane. Use one kind for all.");
    }
    Metric metric = onGlobe ? Metric.GREAT_CIRCLE : Metric.EUCLIDEAN;
    Distances distances =
        Distances.of(metric, Rounding.EXACT, places.stream().map(place -> place.point).toList());
    double largest = types.stream().mapToDouble(VehicleType::capacity).max().orElse(capacity);
    Instance instance =
        Instance.of(name, distances, byNode(places, place -> place.demand), largest)
            .withNodeNames(places.stream().map(place -> place.name).toList())
            .withDepots(depots.size())
            .withPrizes(byNode(places, place -> place.prize));
    double[] collected = byNode(places, place -> place.pickup);
    instance = backhauls ? instance.withBackhauls(collected) : instance.withPickups(collected);
    instance = speed == null ? instance : instance.withHourlySpeed(speed);
    return (types.isEmpty() ? instance : instance.withFleet(types))
        .withServiceTimes(byNode(places, place -> place.service))
        .withWindows(places.stream().map(place -> place.window).toList());
  }

  private static double[] byNode(List<Place> places, ToDoubleFunction<Place> amount) {
    return places.stream().mapToDouble(amount).toArray();
  }

  @Override
  public String toString() {
    return name + ", unfinished: " + NumberText.count(customers.size(), "customer") + " so far";
  }
}
