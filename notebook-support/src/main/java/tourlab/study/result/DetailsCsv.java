package tourlab.study.result;

import static tourlab.study.format.CsvCells.number;
import static tourlab.study.result.ResultFileNames.beside;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.FileKind;
import tourlab.io.file.FormulaEscaping;
import tourlab.io.file.OverwritePolicy;
import tourlab.study.format.CsvCells;
import tourlab.study.format.CsvLine;

/**
 * Reads and writes the files beside {@code NAME.csv}. {@code NAME-traces.csv} has a row for each
 * new best solution. If the study needs them, {@code NAME-curves.csv} has the values measured
 * during the runs, and {@code NAME-clocks.csv} has the clock readings of timed runs. Each row
 * identifies its run by the run's row number in {@code NAME.csv}.
 */
final class DetailsCsv {
  private static final List<String> TRACE =
      List.of("row", "generation", "seconds", "work", "cost", "feasible");
  private static final List<String> CURVE =
      List.of("row", "measure", "generation", "seconds", "work", "value");
  private static final List<String> CLOCK = List.of("row", "clock");

  private final Map<Long, List<RunDetails.TracePoint>> traces = new HashMap<>();
  private final Map<Long, Map<String, List<RunDetails.MeasurePoint>>> curves = new HashMap<>();
  private final Map<Long, String> clocks = new HashMap<>();

  /** Reads whichever of the three files exist beside the results. */
  DetailsCsv(Path results) {
    // A user may have compressed or decompressed only the results. Every save writes traces, so the
    // traces show which form the details have, and details from two different saves are not mixed.
    Path file =
        Files.exists(beside(results, "traces")) ? results : ResultFileNames.counterpart(results);
    read(beside(file, "traces"), TRACE, this::addTracePoint);
    read(beside(file, "curves"), CURVE, this::addMeasurePoint);
    read(
        beside(file, "clocks"),
        CLOCK,
        line -> clocks.put(line.longValue("row"), line.text("clock")));
  }

  private static void read(Path file, List<String> columns, Consumer<CsvLine> action) {
    if (Files.exists(file)) {
      CsvLine.forEach(file, columns, action);
    }
  }

  private void addTracePoint(CsvLine line) {
    traces
        .computeIfAbsent(line.longValue("row"), row -> new ArrayList<>())
        .add(
            new RunDetails.TracePoint(
                line.longValue("generation"),
                line.number("seconds"),
                line.longValue("work"),
                line.number("cost"),
                line.booleanValue("feasible")));
  }

  private void addMeasurePoint(CsvLine line) {
    curves
        .computeIfAbsent(line.longValue("row"), row -> new LinkedHashMap<>())
        .computeIfAbsent(line.text("measure"), name -> new ArrayList<>())
        .add(
            new RunDetails.MeasurePoint(
                line.longValue("generation"),
                line.number("seconds"),
                line.longValue("work"),
                line.number("value")));
  }

  /**
   * Returns the details of the run in this row. They are empty if the trace does not end at the
   * run's cost and time, as happens when a user has sorted the results or deleted rows.
   */
  RunDetails of(long row, double cost, double secondsToBest) {
    List<RunDetails.TracePoint> trace = traces.getOrDefault(row, List.of());
    RunDetails.TracePoint last = trace.isEmpty() ? null : trace.get(trace.size() - 1);
    return last != null && last.cost() == cost && last.seconds() == secondsToBest
        ? new RunDetails(
            trace,
            List.of(),
            curves.getOrDefault(row, Map.of()),
            clocks.getOrDefault(row, ""),
            List.of(),
            List.of())
        : RunDetails.NONE;
  }

  /** Returns the files that go beside the results, with their content. */
  static Map<Path, AtomicFiles.Content> files(List<RunRecord> runs, Path file) {
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    files.put(beside(file, "traces"), CsvCells.content(TRACE, lines(runs, DetailsCsv::steps)));
    // A file that is left from earlier results is overwritten, or it would be read with these.
    Path curves = beside(file, "curves");
    if (Files.exists(curves)
        || runs.stream().anyMatch(run -> !run.outcome().readings().isEmpty())) {
      files.put(curves, CsvCells.content(CURVE, lines(runs, DetailsCsv::values)));
    }
    Path clocks = beside(file, "clocks");
    if (Files.exists(clocks)
        || runs.stream().anyMatch(run -> run.planned().variant().limitedBy("seconds"))) {
      files.put(clocks, CsvCells.content(CLOCK, lines(runs, DetailsCsv::clock)));
    }
    return files;
  }

  /** Refuses the name if a file beside it would be overwritten that is not a file of details. */
  static void checkWritable(Path file) {
    for (String kind : List.of("traces", "curves", "clocks")) {
      OverwritePolicy.checkOwn(
          beside(file, kind), FileKind.RESULT_DETAILS, "Save the results under another name.");
    }
  }

  private static Stream<List<?>> lines(
      List<RunRecord> runs, BiFunction<Integer, RunDetails, Stream<List<?>>> ofRun) {
    return IntStream.range(0, runs.size())
        .boxed()
        .flatMap(row -> ofRun.apply(row, runs.get(row).outcome().details().get()));
  }

  private static Stream<List<?>> steps(int row, RunDetails details) {
    return details.trace().stream()
        .map(
            s ->
                List.of(
                    row,
                    s.generation(),
                    number(s.seconds()),
                    s.work(),
                    number(s.cost()),
                    s.feasible()));
  }

  private static Stream<List<?>> values(int row, RunDetails details) {
    List<List<?>> lines = new ArrayList<>();
    details
        .curves()
        .forEach(
            (name, curve) -> {
              for (RunDetails.MeasurePoint v : curve) {
                lines.add(
                    List.of(
                        row,
                        FormulaEscaping.escapeReversibly(name),
                        v.generation(),
                        number(v.seconds()),
                        v.work(),
                        number(v.value())));
              }
            });
    return lines.stream();
  }

  private static Stream<List<?>> clock(int row, RunDetails details) {
    return details.clock().isEmpty() ? Stream.empty() : Stream.of(List.of(row, details.clock()));
  }
}
