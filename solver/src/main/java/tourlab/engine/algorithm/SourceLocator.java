package tourlab.engine.algorithm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tourlab.core.SourceCode;
import tourlab.problem.Internal;

/** Finds the lines of an algorithm's own code on the stack. */
@Internal
public final class SourceLocator {
  private static final StackWalker WALKER = StackWalker.getInstance();

  /** A recursive function is cut off at this depth. */
  private static final int MAX_FRAMES = 16;

  private final Class<?> definingClass;
  private final Map<String, Optional<SourceCode.Listing>> listings = new HashMap<>();
  private final Map<String, List<String>> linesByTitle = new HashMap<>();

  /**
   * A line of code. If its listing is known, the number counts the listing's lines from 1.
   *
   * @param file the listing's title, or else the name of the class's file
   */
  public record Location(String file, int number, Optional<SourceCode.Listing> listing) {
    /** Returns the line's code, or an empty text if the source is not known. */
    public String text() {
      return listing.map(known -> known.lines().get(number - 1).strip()).orElse("");
    }

    @Override
    public String toString() {
      return "line " + number + " of " + file + (text().isEmpty() ? "" : " (" + text() + ")");
    }
  }

  SourceLocator(Class<?> definingClass) {
    this.definingClass = definingClass;
  }

  /** Returns the source in which the algorithm's function was written, if it is known. */
  public Optional<SourceCode.Listing> mainListing() {
    return listing(definingClass.getName());
  }

  /** Returns the lines that led to the present call, innermost first. */
  List<Location> here() {
    return WALKER.walk(frames -> locate(frames.map(StackWalker.StackFrame::toStackTraceElement)));
  }

  /** Returns the lines that led to an exception, innermost first. */
  List<Location> of(Throwable thrown) {
    return locate(Stream.of(thrown.getStackTrace()));
  }

  private List<Location> locate(Stream<StackTraceElement> frames) {
    List<Location> locations = new ArrayList<>();
    frames
        .takeWhile(frame -> !frame.getClassName().startsWith("tourlab.operator.Algorithm$"))
        .filter(frame -> frame.getLineNumber() > 0 && isAlgorithmCode(frame.getClassName()))
        .limit(MAX_FRAMES)
        .forEach(frame -> locations.add(locate(frame)));
    return locations;
  }

  private boolean isAlgorithmCode(String className) {
    return className.startsWith(definingClass.getName())
        || Stream.of("tourlab.", "java.", "jdk.").noneMatch(className::startsWith);
  }

  private Location locate(StackTraceElement frame) {
    int line = frame.getLineNumber();
    return listing(frame.getClassName())
        .flatMap(
            known ->
                Optional.ofNullable(known.numbers().get(line))
                    .map(number -> new Location(known.title(), number, Optional.of(known))))
        .orElseGet(
            () ->
                new Location(
                    Optional.ofNullable(frame.getFileName()).orElse(frame.getClassName()),
                    line,
                    Optional.empty()));
  }

  private Optional<SourceCode.Listing> listing(String className) {
    return listings.computeIfAbsent(
        className,
        name -> SourceCode.of(name, definingClass.getClassLoader()).map(this::withDistinctTitle));
  }

  /** Numbers a title that other code has taken, because a line is known by its listing's title. */
  private SourceCode.Listing withDistinctTitle(SourceCode.Listing listing) {
    String title = listing.title();
    for (int copy = 2;
        !listing.lines().equals(linesByTitle.getOrDefault(title, listing.lines()));
        copy++) {
      title = listing.title() + " #" + copy;
    }
    linesByTitle.put(title, listing.lines());
    return new SourceCode.Listing(title, listing.lines(), listing.numbers());
  }
}
