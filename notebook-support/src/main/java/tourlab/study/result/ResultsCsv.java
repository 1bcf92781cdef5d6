package tourlab.study.result;

import static tourlab.study.format.CsvCells.number;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import tourlab.core.Numbers;
import tourlab.core.Stop;
import tourlab.engine.Config;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.FileKind;
import tourlab.io.file.Location;
import tourlab.io.file.Source;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.study.format.CsvCells;
import tourlab.study.format.CsvLine;
import tourlab.study.format.Json;
import tourlab.study.plan.Arm;
import tourlab.study.plan.Job;
import tourlab.study.plan.Lane;
import tourlab.study.plan.Subject;

/**
 * Results as CSV, with a row for each run. With the {@link DetailsCsv} beside it, it holds all that
 * the comparison and the pictures need.
 */
@Internal
public final class ResultsCsv {
  /** The error in the row of a run that an unfinished study still lacks. */
  private static final String NOT_MADE = "Not run: these results are partial.";

  private static final List<String> REQUIRED =
      List.of("instance", "variant", "seed", "cost", "feasible", "seconds");
  private static final List<String> FURTHER =
      List.of(
          "seconds_to_best",
          "generations",
          "work",
          "customers",
          "vehicles",
          "best_known",
          "against",
          "stream",
          "settings",
          "host",
          "processor",
          "error",
          "key",
          "format");
  private static final List<String> RACE = List.of("blocks", "of_blocks", "fell");
  private static final String MEASURE = "measure:";

  private ResultsCsv() {}

  /** Refuses a file that {@link #write} would refuse whatever the results. */
  public static void checkWritable(Path file) {
    AtomicFiles.checkWritable(file, FileKind.RESULTS);
    DetailsCsv.checkWritable(file);
  }

  /** Writes the runs, and their details beside them. */
  public static void write(Harvest harvest, Path file) {
    Stop.check(file + " was not written");
    checkWritable(file);
    if (!harvest.whole() || harvest.succeeded() == 0) {
      requireNoLoss(harvest, file);
    }
    Map<Path, AtomicFiles.Content> files = DetailsCsv.files(harvest.rows(), file);
    files.put(file, content(harvest));
    AtomicFiles.write(files);
  }

  private static void requireNoLoss(Harvest harvest, Path file) {
    AtomicLong held = new AtomicLong();
    try {
      if (Files.isRegularFile(file) && FileKind.of(file) == FileKind.RESULTS) {
        CsvLine.forEach(
            file, REQUIRED, line -> held.addAndGet(line.text("error").isEmpty() ? 1 : 0));
      }
    } catch (IOException e) {
      throw Source.unreadable(Location.of(file.toString()), e);
    }
    if (held.get() > harvest.succeeded()) {
      throw new InputException(
          "Saving would replace the "
              + Numbers.count(held.get(), "finished run")
              + " in "
              + file
              + " by "
              + harvest.succeeded()
              + (harvest.whole()
                  ? ", as every run failed."
                  : ", as these results are partial. Run the study again to finish it.")
              + " To keep both, choose another name.");
    }
  }

  static void writeRuns(Harvest harvest, Path file) {
    AtomicFiles.write(file, content(harvest));
  }

  /** The runs that are lacking come last, so that the others keep their row numbers. */
  private static AtomicFiles.Content content(Harvest harvest) {
    boolean raced = harvest.raced();
    boolean measured = harvest.variants().stream().anyMatch(arm -> !arm.measures().isEmpty());
    List<String> measures = harvest.measures();
    List<String> header = new ArrayList<>(REQUIRED);
    header.addAll(FURTHER);
    header.addAll(raced ? RACE : List.of());
    header.addAll(measured ? List.of("measures") : List.of());
    measures.forEach(name -> header.add(MEASURE + name));
    IdentityHashMap<Arm, String> settings = new IdentityHashMap<>();
    Function<Run, List<Object>> line =
        run -> {
          Arm arm = run.job().variant();
          List<Object> cells =
              new ArrayList<>(cells(run, settings.computeIfAbsent(arm, ResultsCsv::changes)));
          Lane lane = arm.lane();
          cells.addAll(raced ? List.of(lane.blocks(), lane.of(), lane.fell()) : List.of());
          cells.addAll(measured ? List.of(arm.measures()) : List.of());
          measures.forEach(name -> cells.add(number(run.outcome().measured(name))));
          return cells;
        };
    Stream<Run> lacking =
        harvest.missing().stream().map(job -> new Run(job, Outcome.lost(NOT_MADE)));
    return CsvCells.content(header, Stream.concat(harvest.rows().stream(), lacking).map(line));
  }

  private static List<Object> cells(Run run, String settings) {
    Job job = run.job();
    Outcome outcome = run.outcome();
    return List.of(
        CsvCells.guarded(run.instance()),
        CsvCells.guarded(run.variant()),
        job.seed(),
        number(outcome.cost()),
        outcome.feasible(),
        number(outcome.seconds()),
        number(outcome.secondsToBest()),
        outcome.generations(),
        outcome.work(),
        job.instance().customers(),
        job.instance().vehicles() == 0 ? "" : job.instance().vehicles(),
        number(job.instance().bestKnown()),
        CsvCells.guarded(job.variant().against()),
        job.variant().stream(),
        settings,
        CsvCells.guarded(outcome.machine().host()),
        CsvCells.guarded(outcome.machine().processor()),
        CsvCells.guarded(outcome.error()),
        job.key(),
        Json.FORMAT);
  }

  /** The settings that are not the paper's. */
  private static String changes(Arm variant) {
    ObjectNode paper = Arm.settingsOf(Config.paper());
    ObjectNode changes = Json.object();
    variant
        .settings()
        .forEachEntry(
            (name, value) -> {
              if (!value.toString().equals(paper.path(name).toString())) {
                changes.set(name, value);
              }
            });
    return changes.toString();
  }

  public static Harvest read(Path file) {
    DetailsCsv details = new DetailsCsv(file);
    Map<String, Subject> instances = new HashMap<>();
    Map<String, Arm> variants = new LinkedHashMap<>();
    Set<List<Object>> seen = new HashSet<>();
    List<Run> runs = new ArrayList<>();
    List<Job> missing = new ArrayList<>();
    CsvLine.forEach(
        file,
        REQUIRED,
        line -> {
          if (!line.text("format").isEmpty()) {
            Json.checkFormat((int) line.whole("format"), file);
          }
          String first = variants.keySet().stream().findFirst().orElse("");
          Job job =
              new Job(
                  instances.computeIfAbsent(line.text("instance"), name -> subject(line)),
                  variants.computeIfAbsent(line.text("variant"), name -> arm(line, first)),
                  line.whole("seed"),
                  line.text("key"));
          if (!seen.add(List.of(job.instance().name(), job.variant().name(), job.seed()))) {
            throw line.fault(job + " is there twice. Remove one.");
          }
          if (line.text("error").equals(NOT_MADE)) {
            missing.add(job);
          } else {
            runs.add(new Run(job, outcome(line, details, runs.size())));
          }
        });
    return new Harvest(runs, missing, List.of(), Origin.byName());
  }

  private static Subject subject(CsvLine line) {
    return new Subject(
        line.text("instance"),
        "",
        (int) line.whole("customers"),
        (int) line.whole("vehicles"),
        line.number("best_known"));
  }

  private static Arm arm(CsvLine line, String firstVariant) {
    ObjectNode settings = Arm.settingsOf(Config.paper());
    try {
      Json.MAPPER.readTree(line.text("settings")).forEachEntry(settings::set);
    } catch (JsonProcessingException e) {
      throw line.fault("settings is not valid JSON. " + e.getOriginalMessage());
    }
    String against = line.has("against") ? line.text("against") : firstVariant;
    Lane lane =
        line.has("fell")
            ? new Lane((int) line.whole("blocks"), (int) line.whole("of_blocks"), line.flag("fell"))
            : Lane.NONE;
    return new Arm(
        line.text("variant"),
        against,
        (int) line.whole("stream"),
        settings,
        "",
        line.text("measures"),
        lane);
  }

  private static Outcome outcome(CsvLine line, DetailsCsv details, int row) {
    Machine machine = new Machine(line.text("host").intern(), line.text("processor").intern());
    if (!line.text("error").isEmpty()) {
      // Only in Tourlab's own rows does an error with no machine mean that a cluster lost the run.
      boolean foreign = line.text("key").isEmpty() && machine.equals(Machine.NONE);
      return Outcome.failure(line.text("error"), foreign ? new Machine("unknown", "") : machine);
    }
    double cost = line.number("cost");
    if (Double.isNaN(cost)) {
      throw line.fault("there is neither a cost nor an error.");
    } else if (cost < 0) {
      throw line.fault("a cost cannot be negative. For a run that failed, fill in its error.");
    }
    Detail detail = details.of(row, cost, line.number("seconds_to_best"));
    Map<String, Reading> readings = new LinkedHashMap<>();
    for (String column : line.header().names()) {
      if (column.startsWith(MEASURE)) {
        readings.put(column.substring(MEASURE.length()), new Reading(line.number(column), ""));
      }
    }
    return new Outcome(
        cost,
        line.flag("feasible"),
        line.number("seconds"),
        line.number("seconds_to_best"),
        line.whole("generations"),
        line.whole("work"),
        machine,
        "",
        readings,
        () -> detail);
  }
}
