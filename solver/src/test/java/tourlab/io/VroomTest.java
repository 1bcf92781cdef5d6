package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.problem.Cost;
import tourlab.problem.Instance;
import tourlab.problem.Point;
import tourlab.problem.Solution;

class VroomTest {
  private static final String DURATIONS = "'durations':[[0,600,600],[600,0,300],[600,300,0]]";
  private static final String DISTANCES = "'distances':[[0,5e3,5e3],[5e3,0,2e3],[5e3,2e3,0]]";
  private static final String BY_DISTANCE = ",'costs':{'per_hour':0,'per_km':1}";

  @TempDir Path folder;

  private static String problem(String vehicle, String job, String matrices) {
    return ("{'vehicles':[{'id':1,'start_index':0,'end_index':0%s}],'jobs':[{'id':1,'location_index':1%s},"
                + "{'id':2,'location_index':2}],'matrices':{'car':{%s}}}")
        .formatted(vehicle, job, matrices)
        .replace('\'', '"');
  }

  private LoadOptions with(String tables) throws IOException {
    String answer = ("{'code':'Ok'," + tables + "}").replace('\'', '"');
    return Fixtures.QUIET.withMatrix(Files.writeString(folder.resolve("osrm.json"), answer));
  }

  @Test
  void theVehiclesCostsChooseAmongTheTablesOfAGivenMatrix() throws IOException {
    LoadOptions both = with(DURATIONS + "," + DISTANCES);
    assertThat(ReadResult.of(problem("", "", ""), both).instance().distance(1, 2)).isEqualTo(300);
    assertThat(ReadResult.of(problem(BY_DISTANCE, "", ""), both).instance().distance(1, 2))
        .isEqualTo(2000);
    ReadResult.assertRefused(
        problem(",'costs':{'per_km':9}", "", ""), both, "both time and distance");
    assertThat(ReadResult.of(problem(",'costs':{'per_task_hour':9}", "", ""), both).told())
        .contains("not used: \"per_task_hour\"");
    ReadResult.assertRefused(problem(BY_DISTANCE, "", ""), with(DURATIONS), "only durations");
    assertThat(ReadResult.of(problem("", "", ""), with(DISTANCES)).told())
        .contains("the cost is the distance");
  }

  @Test
  void aMatrixOfCostsStaysBesideAGivenMatrix() throws IOException {
    String costs = problem("", "", "'costs':[[0,1,2],[3,0,4],[5,6,0]]");
    for (String tables : List.of(DURATIONS, DURATIONS + "," + DISTANCES)) {
      ReadResult reading = ReadResult.of(costs, with(tables));
      assertThat(reading.instance().distance(1, 2)).isEqualTo(4);
      assertThat(reading.instance().travelTimes().orElseThrow().between(1, 2)).isEqualTo(300);
      assertThat(reading.told())
          .contains("costs stays the cost")
          .doesNotContain("the cost is the travel time");
    }
  }

  /** The route drives 12 km in 1500 seconds. */
  @ParameterizedTest
  @CsvSource({"1500,12000,true", "1499,12000,false", "1500,11999,false"})
  void bothLimitsHoldWhereTheCostIsTheDistance(int time, int distance, boolean fits)
      throws IOException {
    String vehicle = BY_DISTANCE + ",'max_travel_time':" + time + ",'max_distance':" + distance;
    String tables = DURATIONS + "," + DISTANCES;
    for (ReadResult reading :
        List.of(
            ReadResult.of(problem(vehicle, ",'service':60", tables)),
            ReadResult.of(problem(vehicle, ",'service':60", ""), with(tables)))) {
      assertThat(Solution.parse(reading.instance(), "1 2").feasible()).isEqualTo(fits);
      assertThat(reading.told()).contains("driving alone");
    }
  }

  /**
   * The route drives 12 km in 1500 seconds. Its setups, its service and its waiting count toward
   * neither limit, whichever matrix is the cost.
   */
  @ParameterizedTest
  @CsvSource({"1500,12000,true", "1499,12000,false", "1500,11999,false"})
  void bothLimitsHoldBesideWindowsWhateverTheCostIs(int time, int distance, boolean fits)
      throws IOException {
    String limits = ",'max_travel_time':" + time + ",'max_distance':" + distance;
    String tables = DURATIONS + "," + DISTANCES;
    String costs = "'costs':[[0,1,2],[3,0,4],[5,6,0]]";
    for (String job : List.of("", ",'service':60", ",'service':60,'time_windows':[[900,990]]")) {
      for (ReadResult reading :
          List.of(
              ReadResult.of(problem(limits, job, tables)),
              ReadResult.of(problem(limits, job, ""), with(tables)),
              ReadResult.of(problem(limits + BY_DISTANCE, job, tables)),
              ReadResult.of(problem(limits + BY_DISTANCE, job, ""), with(tables)),
              ReadResult.of(problem(limits, job, costs + "," + tables)),
              ReadResult.of(problem(limits, job, costs), with(tables)))) {
        assertThat(Solution.parse(reading.instance(), "1 2").feasible())
            .as(reading.summary())
            .isEqualTo(fits);
        assertThat(reading.told()).doesNotContain("not used");
      }
    }
  }

  @Test
  void onlyTheLimitOnTheOtherMatrixBecomesARule() {
    String limits = ",'max_travel_time':1500,'max_distance':12000";
    String window = ",'time_windows':[[0,900]]";
    String tables = DURATIONS + "," + DISTANCES;
    assertThat(ReadResult.of(problem(limits, window, tables)).instance().toString())
        .endsWith("route limit 1500, time windows, distance (m) at most 12000");
    assertThat(ReadResult.of(problem(limits + BY_DISTANCE, window, tables)).instance().toString())
        .endsWith("route limit 12000, time windows, driving time (s) at most 1500");
    ReadResult.assertRefused(
        problem(limits, "", DURATIONS),
        Fixtures.QUIET,
        "vehicle 1: the limit of 12000 m is a length");
  }

  /** At 36 km/h, 1200 seconds are 12 km. */
  @Test
  void aSpeedTurnsTheDrivingTimeIntoTheBuiltInLimitOnDistance() {
    String problem =
        problem(BY_DISTANCE + ",'max_travel_time':1200", ",'time_windows':[[0,900]]", DISTANCES);
    Instance instance = ReadResult.of(problem, Fixtures.QUIET.withSpeed(36)).instance();
    assertThat(instance.routeLimit()).isEqualTo(12_000);
    assertThat(instance.rules()).isEmpty();
  }

  /** Both jobs are at one place, so the route drives 1200 seconds, and has one setup. */
  @Test
  void aSharedSetupIsNoDriving() {
    String job = "'location_index':1,'setup':300,'time_windows':[[0,5000]]";
    String problem =
        problem(BY_DISTANCE + ",'max_travel_time':1200", "", DURATIONS + "," + DISTANCES)
            .replaceAll("\"location_index\":\\d", job.replace('\'', '"'));
    assertThat(Solution.parse(ReadResult.of(problem).instance(), "1 2").feasible()).isTrue();
  }

  /** VROOM charges fixed + per_hour * hours + per_km * km, or fixed plus the matrix of costs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'fixed':90                         | false | 1590
          'fixed':90,'per_hour':36           | false | 10500
          'fixed':90,'per_hour':0,'per_km':3 | false | 42000
          'fixed':90,'per_hour':0            | false | 90
          'fixed':90                         | true  | 100
          """)
  void aFixedCostIsConvertedToTheUnitOfTheCost(String costs, boolean costMatrix, double cost) {
    String tables =
        DURATIONS + "," + DISTANCES + (costMatrix ? ",'costs':[[0,1,2],[3,0,4],[5,6,0]]" : "");
    Instance instance = ReadResult.of(problem(",'costs':{" + costs + "}", "", tables)).instance();
    assertThat(Solution.parse(instance, "1 2").cost()).isEqualTo(cost);
  }

  @Test
  void aFixedCostInTimeNeedsASpeedWhereTheLegsAreDistances() {
    String problem = problem(",'costs':{'fixed':1200}", "", DISTANCES);
    ReadResult.assertRefused(
        problem, Fixtures.QUIET, "vehicle 1: a vehicle costs as much as 1200 s");
    assertThat(ReadResult.of(problem, Fixtures.QUIET.withSpeed(36)).instance().rules())
        .containsExactly(Cost.perVehicle(12_000));
    assertThat(ReadResult.of(problem, Fixtures.QUIET.withFixedCost("2 km")).instance().rules())
        .containsExactly(Cost.perVehicle(2000));
  }

  @Test
  void eachAmountHasItsCapacityAndTasksAreStops() {
    String problem = problem(",'capacity':[9,7,5],'max_tasks':1", ",'delivery':[1,0,4]", DURATIONS);
    assertThat(ReadResult.of(problem.replace(":1}]", ":2}]")).instance().toString())
        .endsWith("1 vehicle, load 3 at most 5");
    assertThat(
            ReadResult.of(problem, Fixtures.QUIET.withVehicles(2).withCapacities("load 3=6"))
                .instance()
                .toString())
        .endsWith("capacity 9, 2 vehicles, load 3 at most 6, stops at most 1");
    ReadResult.assertRefused(problem, Fixtures.QUIET, "vehicle 1: the constraint \"stops\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ,'type':'van'  | 'service_per_type':{'van':600,'bike':6}                   | 12
          ,'type':'van'  | 'service_per_type':{'van':0},'setup_per_type':{'van':300} | 5
          ,'type':'bike' | 'service_per_type':{'van':600}                            | 3
          ``             | 'setup_per_type':{'van':600}                              | 3
          """)
  void theTimesOfTheVehiclesTypeGoFirst(String type, String times, double minutes) {
    String problem =
        problem(type + ",'time_window':[0,9000]", ",'service':60,'setup':120," + times, DURATIONS);
    assertThat(ReadResult.of(problem).instance().serviceTime(1)).isEqualTo(minutes);
  }

  @Test
  void typesAreAMixedFleetOnlyIfTheirTimesDiffer() {
    String two = ",'type':'van'},{'id':2,'start_index':0,'end_index':0,'type':'bike'";
    String times = ",'service':60,'service_per_type':{'van':60}";
    assertThat(ReadResult.of(problem(two, times, DURATIONS)).instance().vehicles()).hasValue(2);
    ReadResult.assertRefused(
        problem(two, times.replace("60}", "90}"), DURATIONS),
        Fixtures.QUIET,
        "job 1: a service_per_type that differs");
    ReadResult.assertRefused(
        problem("", ",'setup_per_type':[5]", DURATIONS), Fixtures.QUIET, "seconds by type");
  }

  @Test
  void locationsBesideAMatrixMayLieInAPlane() throws IOException {
    String bare =
        "{'vehicles':[{'start':[0,0],'end':[0,0]}],'jobs':[{'location':[200,1]},{'location':[3,95]}]}"
            .replace('\'', '"');
    Instance instance = ReadResult.of(bare, with(DURATIONS)).instance();
    assertThat(instance.positions()).contains(new Point(200, 1));
    assertThat(instance.geographic()).isFalse();
    ReadResult.assertRefused(
        bare, Fixtures.QUIET, "job 1: the location \"[200,1]\" is not a place on earth");
  }

  @Test
  void jobsAtOneLocationShareASetupIfDurationsTimeTheLegs() throws IOException {
    String job = "{'location':[5,52.1],'setup':900,'service':60,'time_windows':[[600,1560]]}";
    String problem =
        ("{'vehicles':[{'start':[5,52],'end':[5,52]}],'jobs':[" + job + "," + job + "]}")
            .replace('\'', '"');
    String late = problem.replace("\"end\":[5,52]", "\"end\":[5,52],\"time_window\":[0,2220]");
    Instance shared = ReadResult.of(late, with(DURATIONS.replace("300", "0"))).instance();
    assertThat(Solution.parse(shared, "1 2").feasible()).isTrue();
    assertThat(Solution.parse(shared, "1 2").cost()).isEqualTo(1200);
    assertThat(ReadResult.of(problem, Fixtures.QUIET.withSpeed(60)).told())
        .contains("each job pays its setup");
  }

  /** A job that can be served alone, at one of three places, of which 0 is the depot's. */
  private record Job(int place, int setup, int service, int opens, int closes) {
    static Job random(Random random, boolean windows) {
      int opens = windows ? 300 * random.nextInt(6) : 0;
      return new Job(
          random.nextInt(7) == 0 ? 0 : 1 + random.nextInt(2),
          300 * random.nextInt(3),
          120,
          opens,
          windows ? opens + 600 + 300 * random.nextInt(6) : 9000);
    }

    String json() {
      return "{'location_index':%s,'setup':%s,'service':%s,'time_windows':[[%s,%s]]}"
          .formatted(place, setup, service, opens, closes);
    }
  }

  /** VROOM's rule: a job starts within its window, and then has a setup if the vehicle drove. */
  private static boolean onTime(List<Job> jobs, List<Integer> route, int back) {
    int[][] legs = {{0, 600, 600}, {600, 0, 300}, {600, 300, 0}};
    int time = 0;
    int place = 0;
    for (int customer : route) {
      Job job = jobs.get(customer - 1);
      time = Math.max(time + legs[place][job.place], job.opens);
      if (time > job.closes) {
        return false;
      }
      time += job.service + (job.place == place ? 0 : job.setup);
      place = job.place;
    }
    return time + legs[place][0] <= back;
  }

  private static List<List<Integer>> orders(int jobs) {
    List<List<Integer>> orders = new ArrayList<>();
    for (List<Integer> shorter : jobs == 1 ? List.of(List.<Integer>of()) : orders(jobs - 1)) {
      for (int at = 0; at < jobs; at++) {
        List<Integer> order = new ArrayList<>(shorter);
        order.add(at, jobs);
        orders.add(order);
      }
    }
    return orders;
  }

  @ParameterizedTest
  @CsvSource({"true,4800", "false,2700"})
  void aRouteOnTimeIsSoInVroomAndWithoutWindowsTheReverseHolds(boolean windows, int back) {
    Random random = new Random(7);
    int[] verdicts = new int[2];
    for (int trial = 0; trial < 40; trial++) {
      List<Job> jobs = IntStream.range(0, 4).mapToObj(job -> Job.random(random, windows)).toList();
      String problem =
          "{'vehicles':[{'start_index':0,'end_index':0,'time_window':[0,%s]}],'jobs':[%s],'matrices':{'car':{%s}}}"
              .formatted(
                  back, jobs.stream().map(Job::json).collect(Collectors.joining(",")), DURATIONS);
      Instance instance = ReadResult.of(problem.replace('\'', '"')).instance();
      for (List<Integer> route : orders(4)) {
        boolean feasible =
            Solution.parse(
                    instance, route.stream().map(String::valueOf).collect(Collectors.joining(" ")))
                .feasible();
        verdicts[feasible ? 1 : 0]++;
        if (feasible || !windows) {
          assertThat(onTime(jobs, route, back)).as("%s in %s", route, jobs).isEqualTo(feasible);
        }
      }
    }
    assertThat(Arrays.stream(verdicts)).allMatch(count -> count > 50);
  }
}
