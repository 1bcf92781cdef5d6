package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tourlab.problem.Distances;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Metric;
import tourlab.problem.Point;
import tourlab.problem.Rounding;
import tourlab.problem.VehicleType;

class GeneratorTest {
  private static double meanGapToNearest(Instance instance) {
    return IntStream.rangeClosed(1, instance.customers())
        .mapToDouble(
            from ->
                IntStream.rangeClosed(1, instance.customers())
                    .filter(to -> to != from)
                    .mapToDouble(to -> instance.distance(from, to))
                    .min()
                    .orElseThrow())
        .average()
        .orElseThrow();
  }

  /** This pins the generator's own output, so that a seed means the same in every release. */
  @Test
  void theGeneratedSamplesAreWhatTheGeneratorMakes() {
    List<Generator> recipes =
        List.of(
            Generator.of(8).withSeed(3).withDemands(1, 9).withRouteSize(3.2),
            Generator.of(40).withRouteSize(8.5),
            Generator.of(100).withLayout(Generator.Layout.MIXED).withRouteSize(10.5),
            Generator.of(300).withLayout(Generator.Layout.CLUSTERED).withRouteSize(15.5));
    for (int i = 0; i < recipes.size(); i++) {
      String name = Catalog.samples().get(i);
      assertThat(Instances.load(name)).isEqualTo(recipes.get(i).generate().withName(name));
    }
    assertThat(Instances.load("sample-windows"))
        .isEqualTo(
            Generator.of(25)
                .withRouteSize(7)
                .withWindows(0.15)
                .generate()
                .withName("sample-windows"));
  }

  @Test
  void theFleetSampleNeedsEveryVehicleType() {
    Instance plain = Generator.of(30).withSeed(2).generate();
    List<Point> points = new ArrayList<>(plain.positions());
    points.set(0, new Point(35, 75));
    points.add(new Point(65, 25));
    double[] demands = new double[32];
    IntStream.rangeClosed(1, 30).forEach(node -> demands[node] = plain.demand(node));
    List<String> names = new ArrayList<>(Collections.nCopies(32, ""));
    names.set(0, "North");
    names.set(31, "South");
    VehicleType van = VehicleType.of("van", 45).withCount(3).withFixedCost(30);
    Instance made =
        Instance.of(
                "sample-fleet",
                Distances.of(Metric.EUCLIDEAN, Rounding.ROUND, points),
                demands,
                130)
            .withNodeNames(names)
            .withDepots(2)
            .withFleet(
                van.withName("north van"),
                van.withName("south van").withDepot("South"),
                VehicleType.of("lorry", 130)
                    .withCount(1)
                    .withFixedCost(80)
                    .withCostPerDistance(1.5));
    assertThat(Instances.load("sample-fleet")).isEqualTo(made);
    // Without the lorry the vehicles hold 270, and without one depot's vans they hold 265.
    assertThat(Arrays.stream(demands).sum()).isBetween(271.0, 355.0);
  }

  @Test
  void theSeedDecidesThePlaces() {
    assertThat(Instances.generate(30, 5)).isEqualTo(Instances.generate(30, 5));
    assertThat(Instances.generate(30, 5).positions())
        .isNotEqualTo(Instances.generate(30, 6).positions())
        .doesNotHaveDuplicates();
  }

  @Test
  void clusteredCustomersLieCloserThanMixedAndThoseThanRandom() {
    assertThat(
            Stream.of(Generator.Layout.CLUSTERED, Generator.Layout.MIXED, Generator.Layout.RANDOM)
                .map(layout -> meanGapToNearest(Generator.of(300).withLayout(layout).generate()))
                .toList())
        .isSorted();
  }

  @Test
  void depotDemandsAndRouteSizeAreAsAsked() {
    Instance instance =
        Generator.of(60)
            .withDepot(Generator.Depot.CORNER)
            .withDemands(3, 3)
            .withRouteSize(5)
            .generate();
    assertThat(instance.positions().get(0)).isEqualTo(new Point(0, 0));
    assertThat(instance.demand(60)).isEqualTo(3);
    assertThat(instance.capacity()).isEqualTo(15);
    assertThat(Generator.of(0).generate().customers()).isZero();
    assertThatThrownBy(() -> Generator.of(100_001)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Generator.of(5).withDemands(4, 3)).isInstanceOf(InputException.class);
  }
}
