package tourlab.io.draft;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.io.file.Location;
import tourlab.problem.Internal;
import tourlab.problem.Rounding;

/** What the user's {@code LoadOptions} hold. A field is set only on a fresh copy. */
@Internal
public final class ReadOptions {
  public @Nullable Amount capacity;
  public @Nullable Integer vehicles;
  public @Nullable Rounding rounding;
  public @Nullable Amount routeLimit;
  public @Nullable Speed speed;
  public @Nullable String depot;
  public @Nullable String sheet;
  public @Nullable Path matrix;
  public @Nullable Charset encoding;
  public @Nullable Character decimalMark;

  /** The names of roles, by header. */
  public Map<String, String> columns = Map.of();

  public Consumer<String> notes = note -> System.err.println("Note: " + note);
  public Consumer<String> summary = line -> {};

  public ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.capacity = capacity;
    copy.vehicles = vehicles;
    copy.rounding = rounding;
    copy.routeLimit = routeLimit;
    copy.speed = speed;
    copy.depot = depot;
    copy.sheet = sheet;
    copy.matrix = matrix;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.columns = columns;
    copy.notes = notes;
    copy.summary = summary;
    return copy;
  }

  /** Tells the user what was assumed or left out at a place in the input. */
  public void note(Location where, String text) {
    notes.accept(where + ": " + text);
  }

  /** Tells the user which columns or fields were left out, if any were. */
  public void noteUnused(Location where, Collection<String> names) {
    if (!names.isEmpty()) {
      note(where, "not used: " + Location.quote(names) + ".");
    }
  }
}
