package tourlab.kernel;

import java.util.List;
import java.util.stream.Collectors;

/** What every notebook can use with no set-up cell. */
final class Imports {
  /**
   * Whole packages, and not single types: in JShell, a class that a cell declares hides one from a
   * package, but collides with a single import of its name and breaks every later cell.
   */
  static final List<String> PACKAGES =
      List.of(
          "java.nio.file",
          "java.util.function",
          "java.util.stream",
          "tourlab.problem",
          "tourlab.operator",
          "tourlab.engine",
          "tourlab.io",
          "tourlab.study",
          "tourlab.view",
          "tech.tablesaw.api");

  private Imports() {}

  /** A package with no class yet cannot be imported. */
  private static boolean built(String name) {
    return switch (name) {
      case "tourlab.operator", "tourlab.engine" ->
          Imports.class.getResource("/tourlab/engine/Engine.class") != null;
      case "tourlab.study" -> Imports.class.getResource("/tourlab/study/Study.class") != null;
      default -> true;
    };
  }

  static String source() {
    return PACKAGES.stream()
        .filter(Imports::built)
        .map(name -> "import " + name + ".*;\n")
        .collect(Collectors.joining());
  }
}
