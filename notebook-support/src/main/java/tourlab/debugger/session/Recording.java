package tourlab.debugger.session;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.NumberText;
import tourlab.debugger.frame.Breakpoints;
import tourlab.debugger.frame.FrameBuilder;
import tourlab.debugger.frame.StepSize;
import tourlab.debugger.frame.Timeline;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.Moment;
import tourlab.io.file.JsonFiles;
import tourlab.operator.OperatorException;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.problem.RuleException;
import tourlab.problem.Solution;
import tourlab.view.Views;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.image.ViewFileWriter;
import tourlab.view.search.CallText;
import tourlab.view.search.MomentSummary;
import tourlab.view.search.MomentViews;

/**
 * Records a frame for every event in some generations of a search, and puts the frames into a
 * self-contained HTML page.
 */
@Internal
public final class Recording {
  /**
   * The most characters of JSON in a recording, since a browser must hold them all at once. The
   * compressed file is about a tenth of that size.
   */
  private static final int MAX_CHARACTERS = 90_000_000;

  /** A recording within a page ends at the first of these two limits. */
  private static final int EMBEDDED_CHARACTERS = 5_000_000;

  private static final int EMBEDDED_GENERATIONS = 10;

  private static final List<String> SOLUTION_PARTS = List.of("scene", "parent", "best");

  private final Moment first;
  private final long start;
  private final Engine engine;
  private final FrameBuilder frameBuilder;
  private final List<RecordedFrame> recordedFrames = new ArrayList<>();

  /**
   * The JSON of each distinct part, with its index. Frames refer to parts by index, so a part that
   * repeats is stored once.
   */
  private final Map<String, Integer> pool = new LinkedHashMap<>();

  /**
   * Each part of the last frame with its index, by name, so that an unchanged part is not
   * serialised again.
   */
  private final Map<String, Map.Entry<Object, Integer>> lastParts = new HashMap<>();

  /** For each solution, the index of the frame whose move or construction made it. */
  private final IdentityHashMap<Solution, Integer> createdBy = new IdentityHashMap<>();

  private long characters;

  /**
   * A recorded frame, with the data that the page needs to step, to stop at breakpoints and to
   * trace edges. An index of a frame is -1 if that frame lies before the recording.
   *
   * @param parts for each part's name, the part's index in the pool
   * @param ends the step sizes that end at this frame
   * @param breaks the ids of the breakpoints that stop at this frame
   * @param createdBy for each part that shows a solution, the index of the frame that made the
   *     solution
   * @param originText the words that tell where this frame's new edges came from
   * @param before the index of the frame that made the solution which this frame's move changed, or
   *     null if this frame is not a move
   */
  record RecordedFrame(
      Map<String, Integer> parts,
      List<StepSize> ends,
      List<String> breaks,
      Map<String, Integer> createdBy,
      String originText,
      @Nullable Integer before) {}

  private Recording(Engine original) {
    first = original.moment();
    start = original.generation();
    engine = original.fork();
    frameBuilder = FrameBuilder.recorded(engine);
  }

  /** Returns the HTML page with a recording of the engine's next generations. */
  public static String page(Engine engine, long generations) {
    if (generations < 1) {
      throw new InputException("A recording needs 1 or more generations, not " + generations + ".");
    }
    Recording recording = new Recording(engine);
    if (!recording.record(generations, MAX_CHARACTERS)) {
      long recorded = recording.generations();
      throw new InputException(
          "Cannot record "
              + NumberText.count(generations, "generation")
              + ": a recording is full after "
              + (recorded == 0 ? "less than one" : DisplayFormat.integer(recorded))
              + " of them. Record fewer generations, later ones with fewer moves, or a smaller"
              + " instance.");
    }
    return recording.page();
  }

  /** Returns an inline frame with a short recording, for a debugger in a published page. */
  static String embedded(Engine engine) {
    Recording recording = new Recording(engine);
    try {
      recording.record(EMBEDDED_GENERATIONS, EMBEDDED_CHARACTERS);
    } catch (OperatorException | RuleException expected) {
      // A lesson may show a search just before its code fails. The recording then ends there.
    }
    return "<iframe class=\"tourlab-recorded\" title=\"A recording of the debugger\""
        + " style=\"width:100%;height:640px;border:0\" srcdoc=\""
        + DisplayFormat.html(recording.page())
        + "\"></iframe><p><small>This recording of the debugger begins at the moment that the cell"
        + " shows. To go further back or forwards, run the notebook.</small></p>";
  }

  private String page() {
    return ViewFileWriter.page(
        "Tourlab: " + engine.instance().name(),
        "<div class=\"tourlab-recording\">"
            + Views.of(first).html()
            + "</div>\n<script type=\"application/gzip\" id=\"tourlab-frames\">"
            + gzipBase64(json())
            + "</script>\n<script type=\"module\">\n"
            + ModuleBundler.bundle("recording.js")
            + "</script>");
  }

  private static String gzipBase64(String json) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(json.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private long generations() {
    return engine.generation() - start;
  }

  /** Records the generations, and returns false if the limit on the size ends that early. */
  private boolean record(long generations, int maxCharacters) {
    List<Event> events = new ArrayList<>();
    engine.addListener(events::add);
    record(first, null);
    while (generations() < generations) {
      if (characters > maxCharacters) {
        return false;
      }
      events.clear();
      engine.stepUntil(event -> true);
      Moment now = engine.moment();
      events.forEach(event -> record(MomentSummary.momentAt(event, now), event));
    }
    return true;
  }

  private String json() {
    return "{\"timeline\":"
        + JsonFiles.toText(Timeline.of(engine.trace(), start))
        + ",\"frames\":"
        + JsonFiles.toText(recordedFrames)
        + ",\"pool\":["
        + String.join(",", pool.keySet())
        + "]}";
  }

  private void record(Moment moment, @Nullable Event event) {
    Map<String, Object> parts = frameBuilder.of(moment, null);
    parts.putAll(frameBuilder.allRequestable(moment, event == null));
    Map<String, Integer> indices = new LinkedHashMap<>();
    parts.forEach((name, part) -> indices.put(name, poolIndex(name, part)));

    String operator = "";
    Integer before = null;
    if (event instanceof Event.MoveApplied move) {
      operator = move.operator();
      before = createdBy.getOrDefault(move.before(), -1);
      createdBy.put(move.after(), recordedFrames.size());
    } else if (event instanceof Event.Selected selected && selected.contestants().isEmpty()) {
      operator = selected.operator();
      createdBy.put(selected.chosen(), recordedFrames.size());
    }
    Map<String, Integer> creators = new LinkedHashMap<>();
    SOLUTION_PARTS.forEach(
        part -> creators.put(part, createdBy.getOrDefault(frameBuilder.shownAs(part), -1)));
    recordedFrames.add(
        new RecordedFrame(
            indices,
            Arrays.stream(StepSize.values())
                .filter(unit -> event != null && unit.endsWith(event))
                .toList(),
            event == null ? List.of() : breaksAt(event, moment),
            creators,
            operator.isEmpty() ? "" : MomentViews.describeOrigin(operator, moment.number()),
            before));
  }

  private List<String> breaksAt(Event event, Moment moment) {
    List<String> ids = new ArrayList<>(frameBuilder.breakpoints().idsAt(event));
    if (StepSize.CALL.endsWith(event)) {
      CallText.current(moment).map(Breakpoints::idsAfter).ifPresent(ids::addAll);
    }
    return ids;
  }

  private int poolIndex(String name, Object part) {
    Map.Entry<Object, Integer> known = lastParts.get(name);
    if (known == null || !known.getKey().equals(part)) {
      String json = JsonFiles.toText(part);
      Integer index = pool.get(json);
      if (index == null) {
        index = pool.size();
        pool.put(json, index);
        characters += json.length();
      }
      known = Map.entry(part, index);
      lastParts.put(name, known);
    }
    return known.getValue();
  }
}
