package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;

/** Four places lie on a line, 100 seconds and 1 km apart. The jobs are at the places 1 and 2. */
class VroomFleetTest {
  private static final String ROUND_TRIP = "'start_index':0,'end_index':0";

  private static String problem(String van, String lorry, String first, String second) {
    return ("{'vehicles':[{'id':7,'type':'van',%s},{'id':9,'type':'lorry',%s}],"
            + "'jobs':[{'id':1,'location_index':1%s},{'id':2,'location_index':2%s}],"
            + "'matrices':{'car':{"
            + "'durations':[[0,100,200,300],[100,0,100,200],[200,100,0,100],[300,200,100,0]],"
            + "'distances':[[0,1e3,2e3,3e3],[1e3,0,1e3,2e3],[2e3,1e3,0,1e3],[3e3,2e3,1e3,0]]}}}")
        .formatted(van.replace("@", ROUND_TRIP), lorry.replace("@", ROUND_TRIP), first, second)
        .replace('\'', '"');
  }

  private static Instance read(String van, String lorry, String first, String second) {
    return ReadResult.of(problem(van, lorry, first, second)).instance();
  }

  private static Solution solve(Instance instance) {
    return Engine.start(instance, Config.tuned().withGenerations(3)).run().best();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          @ | 'start_index':3,'end_index':3 | lorry: 2 1 | 400
          @ | 'start_index':0,'end_index':3 | lorry: 1 2 | 300
          @ | 'start_index':0               | lorry: 1 2 | 200
          @ | 'start_index':3               | lorry: 1 2 | 300
          @ | @,'costs':{'fixed':50}        | lorry: 1 2 | 450
          @ | @,'costs':{'fixed':50,'per_hour':7200} | lorry: 1 2 | 850
          @ | @,'costs':{'fixed':50,'per_hour':0}    | lorry: 1 2 | 50
          @,'costs':{'per_hour':36} | @,'costs':{'fixed':1,'per_hour':36} | lorry: 1 2 | 500
          @,'costs':{'per_hour':0,'per_km':2} | @,'costs':{'fixed':9,'per_hour':0,'per_km':5} | lorry: 1 2 | 29
          """)
  void aRouteCostsWhatItsVehiclePays(String van, String lorry, String routes, double cost) {
    Solution solution = Solution.parse(read(van, lorry, "", ""), routes);
    assertThat(solution.cost()).isEqualTo(cost);
    assertThat(solution.vehicleNames()).containsExactly("9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          @,'capacity':[5]        | @,'capacity':[6]        | ,'delivery':[3] | ,'delivery':[3] | over the capacity of 5
          @,'capacity':[5]        | @,'capacity':[6]        | ,'pickup':[3]   | ,'delivery':[3] | carries up to 6
          @,'skills':[1]          | @,'skills':[1,2]        | ,'skills':[1]   | ,'skills':[2,1] | may not serve
          @,'time_window':[0,399] | @,'time_window':[0,400] | ``              | ``              | shift closes
          @,'time_window':[1,900] | @ | ``              | ,'time_windows':[[0,200]]             | is late at customer 2
          @,'max_travel_time':399 | @,'max_travel_time':400 | ,'service':60   | ``              | limit of 399
          @,'max_distance':2000   | 'start_index':0,'max_distance':2000 | ``  | ``              | its total is 4000
          """)
  void theLorryCanDoWhatTheVanCannot(
      String van, String lorry, String first, String second, String fault) {
    Instance instance = read(van, lorry, first, second);
    assertThat(Solution.parse(instance, "lorry: 1 2").faults()).isEmpty();
    assertThat(Solution.parse(instance, "van: 1 2").faults())
        .singleElement()
        .asString()
        .contains(fault);
  }

  @Test
  void equalVehiclesFormATypeAndKeepTheirPlaceInASolutionFile() {
    Instance instance = read("@", "'start_index':3},{'id':12,'type':'van',@", "", ",'skills':[]");
    assertThat(instance.vehicleTypes())
        .extracting(VehicleType::vehicleIds)
        .containsExactly(List.of("7", "12"), List.of("9"));
    assertThat(Solutions.text(Solution.parse(instance, "van: 1 | van: 2")))
        .isEqualTo("Route #1: 2\nRoute #2:\nRoute #3: 3\nCost 600\n");
  }

  @Test
  void locationsAloneGiveSeveralDepots() {
    Instance instance =
        ReadResult.of(
                ("{'vehicles':[{'id':1,'start':[5,52],'end':[6,52]},{'id':2,'start':[6.0,52]}],"
                        + "'jobs':[{'id':1,'location':[5.5,52]}]}")
                    .replace('\'', '"'))
            .instance();
    assertThat(instance.depots()).extracting(instance::id).containsExactly("depot 1", "depot 2");
    assertThat(instance.positions().get(2).x()).isEqualTo(6);
    assertThat(solve(instance).usedRoutes().get(0).path()).containsExactly(2, 1);
  }

  @Test
  void aPriorityOutweighsTheCostAndTheNumberOfJobs() {
    String van = "@,'capacity':[4]";
    String far =
        ",'delivery':[4],'priority':1},{'id':3,'location_index':3,'delivery':[4],'priority':2";
    String near = ",'delivery':[2]},{'id':4,'location_index':1,'delivery':[2]";
    Solution best = solve(read(van, van, near, far));
    assertThat(best.leftOut()).extracting(best.instance()::id).containsExactly("1", "4");
    assertThat(best.distance()).isEqualTo(400 + 600);
  }

  @Test
  void prioritiesChangeNothingWhereEveryJobFits() {
    ReadResult reading = ReadResult.of(problem("@", "@", ",'priority':5", ""));
    assertThat(reading.instance()).isEqualTo(read("@", "@", "", ""));
    assertThat(reading.instance().isRich()).isFalse();
    assertThat(reading.told()).contains("not used: \"distances\", \"priority\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          @ | 'end_index':0             | `` | vehicle 2: it has no start
          @ | 'start_index':0,'end':[5,52] | `` | vehicle 2: it has no end_index
          @ | @,'profile':'bike'        | `` | vehicle 2: its profile
          @ | @,'speed_factor':2        | `` | vehicle 2: a speed_factor
          @ | @,'max_tasks':1           | `` | vehicle 2: its max_tasks
          @ | @,'max_distance':9000     | `` | vehicle 2: the driving is limited to 9000 m
          @ | @,'costs':{'per_hour':0,'per_km':1} | `` | vehicle 1: a cost by both time and distance
          @ | @,'costs':{'fixed':-1}    | `` | vehicle 2: one of its costs is negative
          @ | 'start_index':0           | ,'skills':[3]   | job 1:
          @ | 'start_index':0           | ,'priority':101 | job 1: the priority must be
          @,'capacity':[5,5] | @,'capacity':[5,2] | ,'delivery':[1,3] | vehicle 2: a capacity for amount 2
          @,'capacity':[5,5] | @,'capacity':[5,5] | ,'pickup':[1,3]   | job 1: a pickup of a second kind
          """)
  void whatIsNotModelledIsRefusedByName(String van, String lorry, String job, String message) {
    ReadResult.assertRefused(problem(van, lorry, job, ""), Fixtures.QUIET, message);
  }
}
