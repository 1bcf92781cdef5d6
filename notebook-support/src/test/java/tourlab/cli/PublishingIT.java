package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.cli.TestEnvironment.Outcome;

/** Sites, slides and the links of a page. The browser's steps are in {@code published.py}. */
class PublishingIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  @BeforeAll
  static void needPython() throws InterruptedException {
    TestEnvironment.jupyter();
  }

  @Test
  void ourOwnCourseAndManualMakeASiteWithNoWarningAndNoDeadLink() throws Exception {
    // The tutorials write files, so they run in a copy.
    TestEnvironment.copySources(folder);
    for (String part : List.of("benchmarks/plans", "benchmarks/results")) {
      TestEnvironment.copy(TestEnvironment.ROOT.resolve(part), folder.resolve(part));
    }
    String[] command =
        Files.readAllLines(folder.resolve("docs/publishing.md")).stream()
            .filter(line -> line.startsWith("./tourlab site . ") && line.endsWith("--strict"))
            .findFirst()
            .orElseThrow()
            .substring("./tourlab ".length())
            .split(" ");

    tourlab(command).succeeded();

    read("course", folder.resolve("target/site"));
  }

  @Test
  void aSiteFromAnUntidyFolderHasOnlyLinksThatWork() throws Exception {
    write("secret.txt", "outside");
    write(
        "c/Week 2/2 opt.md",
        "\uFEFF# The <b>2-opt</b> move\r\n\r\n## Über Kreuz\r\n\r\nIt saves $d_{ab} < 1$.\r\n\r\n"
            + "$$\r\n\\sum_i x_i\r\n$$\r\n\r\n![A map](../maps/a%20b.svg)\r\n");
    write("c/Week 2/10 more.md", "It has no heading. [Back](2%20opt.md#Über-Kreuz)");
    write("c/maps/a b.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    write("c/drafts/exam.md", "# Exam");
    write("c/solutions/search.md", "# Answers");
    write(
        "c/search.md",
        "# Local search\n\n"
            + "[up](../secret.txt) [gone](gone.md) [exam](drafts/exam.md) [week](Week%202)"
            + " [top](search.ipynb#nowhere) <a href=\"Week 2/2 opt.md#über-kreuz\">raw</a>");
    Notebooks.write(folder.resolve("c/search.ipynb"), List.of("1 + 1"));
    Path quiz =
        Notebooks.write(folder.resolve("c/quiz.ipynb"), "markdown", List.of("The hidden answer"));
    Files.writeString(
        quiz,
        Files.readString(quiz)
            .replace("\"metadata\":{}", "\"metadata\":{\"tags\":[\"remove-cell\"]}"));
    TestEnvironment.copy(
        TestEnvironment.ROOT.resolve("homework/source/first-routes"), folder.resolve("c/teacher"));

    Outcome outcome = tourlab("site", "c", "--exclude", "drafts", "--no-run", "--strict");

    assertThat(outcome.code()).isOne();
    assertThat(outcome.err())
        .contains(
            "first-routes.ipynb is left out, as it holds the solutions",
            "c/search.ipynb: The code has not been run",
            "../secret.txt is removed, as its target is outside",
            "gone.md is removed, as its target does not exist",
            "drafts/exam.md is removed, as its target is left out",
            "search.ipynb#nowhere names no heading");
    assertThat(outcome.err().lines().filter(line -> line.startsWith("Warning"))).hasSize(5);
    Path site = folder.resolve("c/_site");
    assertThat(Files.readString(site.resolve(SiteFolder.MANIFEST)))
        .contains("maps/a b.svg", "search.ipynb")
        .doesNotContain("secret", "exam", "teacher", "solutions", "quiz.ipynb");
    assertThat(site.resolve("quiz.html")).content().doesNotContain("hidden answer");
    assertThat(site.resolve("Week-2/2-opt.html"))
        .content()
        .contains("<math display=\"inline\"", "<math display=\"block\"");
    assertThat(site.resolve("Week-2/10-more.html")).content().contains("2-opt.html#uber-kreuz");
    assertThat(site.resolve("index.html"))
        .content()
        .containsSubsequence("<article", "Local search", "2-opt", "10 more");
    read("links", site);
  }

  @Test
  void slidesFollowTheSlideTypesAndHoldARecording() throws Exception {
    Path file = folder.resolve("talk.ipynb");
    Notebooks.write(
        file,
        "markdown",
        List.of("# $x^2$\n\nFirst", "Fragment", "Skipped", "Second", "Note", "Below", ""));
    ObjectNode talk = (ObjectNode) JSON.readTree(file.toFile());
    List<String> types = List.of("slide", "fragment", "skip", "slide", "notes", "subslide");
    for (int cell = 0; cell < types.size(); cell++) {
      talk.withObject("/cells/" + cell + "/metadata/slideshow").put("slide_type", types.get(cell));
    }
    talk.withObject("/cells/6")
        .put("cell_type", "code")
        .put(
            "source",
            "var engine = Engine.start(Instances.load(\"sample-10\"));\n"
                + "engine.run(60);\n"
                + "Debugger.of(engine)")
        .putNull("execution_count")
        .putArray("outputs");
    Files.writeString(file, talk.toString());

    assertThat(tourlab("export", "talk.ipynb", "--slides").succeeded().err())
        .doesNotContain("Warning");

    assertThat(file).hasContent(talk.toString());
    assertThat(folder.resolve("talk.slides.html")).content().doesNotContain("Skipped");
    read("slides", folder.resolve("talk.slides.html"));
  }

  @Test
  void slidesWithoutSlideTypesBeginAtTheHeadings() throws Exception {
    Notebooks.write(
        folder.resolve("a.ipynb"),
        "markdown",
        List.of("# One\n\n```sh\n# A comment\n```\n\n## Two", "More", "Three\n-----"));

    tourlab("export", "a.ipynb", "--slides").succeeded();

    String page = Files.readString(folder.resolve("a.slides.html"));
    String slides = page.substring(page.indexOf("<div class=\"slides\">"));
    assertThat(slides.substring(0, slides.indexOf("<script")).split("</section></section>", -1))
        .extracting(slide -> slide.replaceAll("<[^>]*>", " ").strip().replaceAll("\\s+", " "))
        .containsExactly("One # A comment", "Two More", "Three", "");
  }

  @Test
  void aSinglePageKeepsOnlyTheLinksThatABrowserCanFollow() throws Exception {
    write("in/shops.csv", "x,y");
    Notebooks.write(folder.resolve("in/other.ipynb"), List.of());
    Notebooks.write(
        folder.resolve("in/a.ipynb"),
        "markdown",
        List.of(
            "## Two loops\n\n[here](#two-loops) [data](shops.csv) [next](other.ipynb)"
                + " [web](https://example.org/a)"));

    Outcome outcome = tourlab("export", "in/a.ipynb", "--output", "a.html").succeeded();

    assertThat(outcome.err()).contains("only their text is kept: other.ipynb.");
    assertThat(
            Pattern.compile("<a href=\"([^\"]*)\">(\\w+)</a>")
                .matcher(Files.readString(folder.resolve("a.html")))
                .results()
                .map(link -> link.group(2) + " " + link.group(1)))
        .containsExactly("here #Two-loops", "data in/shops.csv", "web https://example.org/a");
  }

  private void write(String name, String text) throws Exception {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Outcome tourlab(String... arguments) throws Exception {
    return TestEnvironment.run(TestEnvironment.tourlab(folder, arguments), 10);
  }

  private static void read(String steps, Path published) throws Exception {
    TestEnvironment.driveChromium(
        "published", steps, published, TestEnvironment.screenshot("published"));
  }
}
