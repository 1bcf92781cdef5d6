package tourlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tourlab.io.file.UserPaths;
import tourlab.problem.InputException;

/** Keeps a command from overwriting its own input, and from giving a file a misleading name. */
final class OutputPathCheck {
  /**
   * The extensions of common formats. Any other ending, as in {@code report.v2}, is just a name.
   */
  private static final Set<String> FORMATS =
      Set.of(
          ("csv doc docx epub gif gz htm html ipynb java jpeg jpg json key md odp odt pdf png ppt"
                  + " pptx ps py rst rtf sol svg tex tsv txt vrp xls xlsx xml zip")
              .split(" "));

  private OutputPathCheck() {}

  /**
   * Refuses an output that is the same file as one of the inputs. An input may be null, or a name
   * that is not a file.
   */
  static void requireNotAnInput(Path output, @Nullable Object... inputs) {
    for (Object input : inputs) {
      if (input != null && isSameFile(output, input.toString())) {
        throw new InputException(
            "The output would replace " + input + ", which is an input. Choose another --output.");
      }
    }
  }

  /** Refuses an output whose extension names another format than the one that is written. */
  static void requireNoOtherFormat(Path output, String content, String... extensions) {
    String extension = UserPaths.extension(output);
    if (FORMATS.contains(extension) && !List.of(extensions).contains(extension)) {
      throw new InputException(
          "This command writes %s, but %s ends in .%s. %s"
              .formatted(
                  content,
                  output,
                  extension,
                  extensions.length == 0
                      ? "Leave the extension out."
                      : "End the name with ." + extensions[0] + "."));
    }
  }

  private static boolean isSameFile(Path output, String input) {
    try {
      return Files.exists(output) && Files.isSameFile(output, Path.of(input));
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }
}
