package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tourlab.core.NumberText;
import tourlab.engine.Config;

/** Keeps the manual true: its Java runs, its links lead somewhere, and it has each setting. */
class ManualIT {
  private static final Pattern JAVA_BLOCK = Pattern.compile("(?ms)^ *```java *\\R(.*?)^ *```");

  /** A link that ends a code span is only an example. */
  private static final Pattern LOCAL_LINK =
      Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)[^)]*\\)(?!`)");

  @AutoClose private static SharedKernel kernel;

  @BeforeAll
  static void shareAKernel(@TempDir Path folder) {
    kernel = new SharedKernel(folder);
  }

  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(TestEnvironment.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md"), files.map(file -> "docs/" + file.getFileName()).sorted())
          .filter(page -> page.endsWith(".md") && Files.exists(TestEnvironment.ROOT.resolve(page)))
          .toList();
    }
  }

  static List<String> pagesWithJava() throws IOException {
    List<String> pages = new ArrayList<>();
    for (String page : pages()) {
      if (!matches(JAVA_BLOCK, page).isEmpty()) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void theJavaBlocksOfAPageRunAsOneNotebook(String page) throws Exception {
    kernel.run(page, matches(JAVA_BLOCK, page));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int left = 1; | left | cannot find symbol
          int left() { return 1; } | left() | cannot find symbol
          record Left() {} | new Left() | cannot find symbol
          import java.text.*; | Collator.getInstance() | cannot find symbol
          Files.writeString(Path.of("left.txt"), "") | Files.size(Path.of("left.txt")) | NoSuchFileException
          """)
  void aPageCannotUseWhatAnotherPageLeft(String leave, String use, String error) throws Exception {
    kernel.run("first.md", List.of(leave, use));

    assertThatThrownBy(() -> kernel.run("second.md", List.of("1", use)))
        .hasMessageStartingWith("second.md, Java block 2:")
        .hasMessageContainingAll(use, error);
  }

  @Test
  void aPageThatRepeatsADefaultImportDoesNotTakeItFromTheNextPage() throws Exception {
    kernel.run("first.md", List.of("import tourlab.engine.*;"));

    assertThatNoException().isThrownBy(() -> kernel.run("second.md", List.of("Config.paper()")));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFilesOfTheRepository(String page) throws IOException {
    assertThat(matches(LOCAL_LINK, page))
        .as(page)
        .allSatisfy(
            link -> assertThat(TestEnvironment.ROOT.resolve(page).resolveSibling(link)).exists());
  }

  @Test
  void theTableOfSettingsHasEachAsItIs() throws IOException {
    String page = Files.readString(TestEnvironment.ROOT.resolve("docs/algorithm.md"));
    assertThat(page.substring(page.indexOf("## Settings")).lines())
        .filteredOn(line -> line.startsWith("| `"))
        .containsExactlyElementsOf(
            Config.paper().settings().keySet().stream().map(ManualIT::row).toList());
  }

  private static String row(String setting) {
    String paper = value("paper", setting);
    String others =
        Stream.of("tuned", "prins", "alns")
            .filter(preset -> !value(preset, setting).equals(paper))
            .map(preset -> "**" + preset + "** " + value(preset, setting))
            .collect(Collectors.joining("; "));
    return "| `%s` | %s | %s | %s |".formatted(setting, Config.describe(setting), paper, others);
  }

  private static String value(String preset, String setting) {
    Object value = Config.preset(preset).settings().get(setting);
    if (value instanceof Double number) {
      return NumberText.plain(number);
    }
    String text = Objects.toString(value, "").replaceAll("[\\[\\]]", "");
    return text.isEmpty() ? "none" : text;
  }

  private static List<String> matches(Pattern pattern, String page) throws IOException {
    return pattern
        .matcher(Files.readString(TestEnvironment.ROOT.resolve(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
