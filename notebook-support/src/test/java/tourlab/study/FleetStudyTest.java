package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.engine.Config;
import tourlab.io.Instances;
import tourlab.problem.Constraint;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;
import tourlab.study.slurm.SlurmClient;

class FleetStudyTest {
  /** The best plan pays 5 for the van, 2 × 2 for its driving, and 4 for leaving B out. */
  private static final Instance YARDS =
      Instance.builder("yards", 5)
          .depot("West", 0, 0)
          .depot("East", 10, 0)
          .customer("A", 9, 0, 5)
          .customer("B", 0, 9, 5)
          .prize(4)
          .vehicles(VehicleType.of("lorry", 10).withCount(1))
          .vehicles(
              VehicleType.of("van", 5).withDepot("East").withFixedCost(5).withCostPerDistance(2))
          .build();

  @TempDir Path folder;

  private static Study quick(Instance... instances) {
    return Study.of(instances).baseline(Config.tuned()).seeds(1).generations(2);
  }

  private static void assertParts(StudyResults results) {
    Map<String, Double> parts =
        Map.of(
            "cost", 13.0, "distance", 2.0, "driving", 4.0, "fixed costs", 5.0, "lost prizes", 4.0);
    parts.forEach(
        (name, value) ->
            assertThat(results.runs().doubleColumn(name).get(0)).as(name).isEqualTo(value));
  }

  private static void assertBestPlan(Solution solution) {
    assertThat(solution.notation()).isEqualTo("van: 1");
    assertThat(solution.leftOut()).containsExactly(2);
  }

  @Test
  void aFolderKeepsTheSolutionsAndResumes() throws IOException {
    quick(YARDS).folder(folder).run();
    Map<Path, String> first = Samples.stored(folder);
    assertThat(first.values()).singleElement().asString().contains("\"format\":5", "[\"van\"]");

    Instance dearer = YARDS.withFleet(YARDS.vehicleTypes().get(0));
    quick(YARDS, dearer, YARDS.with(Constraint.maxStops(1))).folder(folder).run();
    assertThat(Samples.stored(folder)).hasSize(3).containsAllEntriesOf(first);
    StudyResults results = StudyResults.load(folder);
    assertParts(results);
    assertBestPlan(results.solution(0));
    assertBestPlan(results.reopen(0).run().best());
    assertThat(results.solution(1).cost()).isEqualTo(18 + 4);
    assertThat(results.only("yards").tradeOff("distance", "lost prizes").front()).hasSize(1);
  }

  @Test
  void aClusterGivesTheSameSolution() throws IOException {
    FakeSlurm cluster = new FakeSlurm();
    cluster.working = true;
    Path jar = Files.writeString(folder.resolve("tourlab.jar"), "jar");
    Slurm slurm = Slurm.cluster().using(new SlurmClient(cluster, Map.of()), jar);
    StudyResults results = quick(YARDS).folder(folder.resolve("study")).run(slurm);
    assertParts(results);
    assertBestPlan(results.solution(0));
  }

  @Test
  void aCsvFileFindsASampleAgainWithItsObjective() {
    Instance fewest = Instances.load("sample-8").withFewestVehicles();
    StudyResults results = quick(Instances.load("sample-fleet"), fewest).run();
    Path csv = folder.resolve("saved.csv");
    results.save(csv);
    StudyResults loaded = StudyResults.load(csv);
    for (int row = 0; row < 2; row++) {
      assertThat(loaded.solution(row)).isEqualTo(results.solution(row));
    }
    assertThat(loaded.runs().doubleColumn("vehicles used").get(1)).isEqualTo(3);
  }

  /** Two vans would drive 2 + 4 for 6, and the lorry drives 6 for 12. */
  @Test
  void aPlanTakesATableOfVehiclesAndTheFewestVehicles() throws IOException {
    Files.writeString(
        folder.resolve("shops.csv"), "name,x,y,demand\nDepot,0,0,0\nA,1,0,4\nB,-2,0,4\n");
    Files.writeString(
        folder.resolve("fleet.csv"),
        "type,count,capacity,cost per distance\nvan,2,5,1\nlorry,1,9,2\n");
    String entry = "{'name':'shops.csv','fleet':'fleet.csv','fewestVehicles':%s}";
    String text =
        "{'instances':[%s,%s],'seeds':1,'generations':2}"
            .formatted(entry.formatted(false), entry.formatted(true));
    Path plan = Files.writeString(folder.resolve("plan.json"), text.replace('\'', '"'));
    StudyResults results = Study.read(plan).run();
    assertThat(results.solution(0).vehicleNames()).containsExactly("van 1", "van 2");
    assertThat(results.solution(1).vehicleNames()).containsExactly("lorry");
    assertThat(results.runs().doubleColumn("driving").asList()).containsExactly(6.0, 12.0);
  }

  @Test
  void theFifthFormatOpensWithItsVehicleTypes() {
    Path fixture = Samples.resource("format-5");
    for (Path source : List.of(fixture, fixture.resolve("saved.csv"))) {
      assertParts(StudyResults.load(source));
    }
    assertBestPlan(StudyResults.load(fixture).solution(0));
  }
}
