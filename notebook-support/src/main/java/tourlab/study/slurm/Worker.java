package tourlab.study.slurm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.ConfigJson;
import tourlab.operator.Operator;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.study.code.OperatorJar;
import tourlab.study.code.Probe;
import tourlab.study.format.Json;
import tourlab.study.plan.Arm;
import tourlab.study.plan.Job;
import tourlab.study.plan.Subject;
import tourlab.study.result.Outcome;
import tourlab.study.result.Store;
import tourlab.study.run.Solver;

/** What a task of a job array runs, in the study's folder: the jobs of one file, in turn. */
@Internal
public final class Worker {
  private final Store store;
  private final Consumer<Object> log;
  private final Map<String, OperatorJar.Contents> libraries = new HashMap<>();

  public Worker(Store store, Consumer<Object> log) {
    this.log = log;
    this.store = store;
  }

  public static void main(String[] arguments) {
    try {
      System.exit(
          new Worker(new Store(Path.of("")), System.out::println).run(Path.of(arguments[0]))
              ? 0
              : 1);
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  /** A task's file. Each job in it is whole, but for the instance and jars that it names. */
  static ObjectNode task(List<Job> jobs, Cargo cargo) {
    ObjectNode json = Json.versioned().put("solver", Engine.VERSION);
    cargo.measures().forEach(json.putObject("measures")::put);
    ArrayNode array = json.putArray("jobs");
    for (Job job : jobs) {
      ObjectNode entry = array.addObject().put("key", job.key()).put("seed", job.seed());
      entry.set("instance", job.instance().toJson());
      entry.set("variant", job.variant().toJson());
      cargo.operatorsOf(job.variant()).forEach(entry.putObject("operators")::put);
    }
    return json;
  }

  /** Whether every run has a result. */
  public boolean run(Path taskFile) {
    JsonNode task = Json.readVersioned(taskFile);
    if (!task.path("solver").asText().equals(Engine.VERSION)) {
      throw new InputException(
          taskFile
              + " is for another version of the solver than this jar's. Submit the study again.");
    }
    Map<String, Config> configs = new LinkedHashMap<>();
    List<Job> jobs = new ArrayList<>();
    for (JsonNode entry : task.path("jobs")) {
      Arm variant = Arm.fromJson(entry.path("variant"));
      configs.computeIfAbsent(variant.digest(), digest -> config(variant, entry.path("operators")));
      Subject instance = Subject.fromJson(entry.path("instance"));
      jobs.add(new Job(instance, variant, entry.path("seed").asLong(), entry.path("key").asText()));
    }
    List<Probe> probes = new ArrayList<>();
    task.path("measures")
        .forEachEntry(
            (name, jar) ->
                probes.add(
                    Probe.named(name, jar.asText().isEmpty() ? List.of() : library(jar).probes())));
    boolean warm = false;
    boolean whole = true;
    String loaded = "";
    Instance instance = null;
    for (Job job : jobs) {
      // A requeued task starts again from its first job, and another may have overtaken this one.
      if (store.result(job.key()).isPresent()) {
        continue;
      }
      if (instance == null || !loaded.equals(job.instance().digest())) {
        loaded = job.instance().digest();
        instance = store.instance(loaded);
      }
      if (!warm && job.variant().limitedBy("seconds")) {
        Solver.warmUp(job, instance, configs.values());
        warm = true;
      }
      log.accept(job);
      Config config =
          Objects.requireNonNull(configs.get(job.variant().digest()))
              .withSeed(job.variant().engineSeed(job.seed()));
      Outcome outcome = Solver.solve(job, instance, config, probes, store).orElseThrow();
      if (outcome.failed()) {
        log.accept("  failed: " + outcome.error());
        whole = false;
      }
    }
    return whole;
  }

  private Config config(Arm variant, JsonNode jars) {
    List<Operator> custom = new ArrayList<>();
    jars.forEachEntry((name, jar) -> custom.add(OperatorJar.named(name, library(jar).operators())));
    return ConfigJson.fromJson(variant.settings(), custom.toArray(Operator[]::new));
  }

  private OperatorJar.Contents library(JsonNode jar) {
    return libraries.computeIfAbsent(jar.asText(), this::load);
  }

  private OperatorJar.Contents load(String jar) {
    try {
      return OperatorJar.find(store.folder().resolve(jar));
    } catch (IOException e) {
      throw new InputException("Cannot load " + jar + ": " + e + ". Submit the study again.", e);
    }
  }
}
