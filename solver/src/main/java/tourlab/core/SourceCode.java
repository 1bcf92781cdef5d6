package tourlab.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the source of a class, so that the debugger and error messages can show its lines. A kernel
 * registers a finder for its cells. Any other source must lie beside its class file.
 */
@Internal
public final class SourceCode {
  private static final List<Finder> FINDERS = new CopyOnWriteArrayList<>();

  private SourceCode() {}

  /**
   * The source of a class, as a reader sees it.
   *
   * @param title the name of the file, or a name for the code of a cell
   * @param numbers for each line number of the class file, the number of that line here, from 1
   */
  public record Listing(String title, List<String> lines, Map<Integer, Integer> numbers) {
    /** Creates the listing of a file whose first lines are left out. */
    public Listing(String title, List<String> lines, int hiddenLines) {
      this(
          title,
          lines,
          IntStream.rangeClosed(1, lines.size())
              .boxed()
              .collect(Collectors.toUnmodifiableMap(line -> line + hiddenLines, line -> line)));
    }
  }

  /** Returns the source of a class, if it knows it. The class may be a nested one. */
  public interface Finder {
    Optional<Listing> find(String className, @Nullable ClassLoader loader);
  }

  public static void register(Finder finder) {
    FINDERS.add(finder);
  }

  public static Optional<Listing> of(String className, @Nullable ClassLoader loader) {
    return FINDERS.stream()
        .flatMap(finder -> finder.find(className, loader).stream())
        .findFirst()
        .or(() -> loader == null ? Optional.empty() : besideClassFile(className, loader));
  }

  /** Returns the text of a source file, without its package and its imports. */
  public static Listing ofFile(String name, String text) {
    List<String> lines = text.lines().toList();
    int hidden =
        (int)
            lines.stream()
                .takeWhile(line -> line.isBlank() || line.matches("(package|import) [^;]*;\\s*"))
                .count();
    return new Listing(name, lines.subList(hidden, lines.size()), hidden);
  }

  private static Optional<Listing> besideClassFile(String className, ClassLoader loader) {
    String path = className.replaceFirst("\\$.*", "").replace('.', '/') + ".java";
    try (InputStream in = loader.getResourceAsStream(path)) {
      return in == null
          ? Optional.empty()
          : Optional.of(
              ofFile(
                  path.substring(path.lastIndexOf('/') + 1),
                  new String(in.readAllBytes(), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
