package tourlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteFolderTest {
  @TempDir Path folder;

  @Test
  void aNewBuildReplacesAStoredSiteAndKeepsTheUsersOwnFiles() throws IOException {
    write(
        "site/index.html",
        "site/week1/old.html",
        "site/CNAME",
        "built/index.html",
        "built/a/b.html");
    Path site = folder.resolve("site");
    Files.copy(
        Path.of(TestEnvironment.script("stored/site-manifest-1.txt")),
        site.resolve(SiteFolder.MANIFEST));

    SiteFolder.open(site).replaceWith(folder.resolve("built"));

    assertThat(site.resolve("index.html")).hasContent("built/index.html");
    assertThat(site.resolve("CNAME")).hasContent("site/CNAME");
    assertThat(site.resolve("week1")).doesNotExist();
    assertThat(site.resolve(SiteFolder.MANIFEST))
        .hasContent("tourlab-site 1\na/b.html\nindex.html\n");
  }

  @Test
  void nothingIsWrittenIfOneFileIsTheUsers() throws IOException {
    write("site/notes.csv", "built/index.html", "built/notes.csv");
    Path site = folder.resolve("site");

    assertThatThrownBy(() -> SiteFolder.open(site).replaceWith(folder.resolve("built")))
        .hasMessageContaining("notes.csv, which Tourlab did not write");
    assertThat(site.toFile().list()).containsExactly("notes.csv");
  }

  @Test
  void anEditedManifestCannotDeleteAFileOutsideTheSite() throws IOException {
    write("thesis.tex", "built/index.html", "site/" + SiteFolder.MANIFEST);
    Files.writeString(
        folder.resolve("site/" + SiteFolder.MANIFEST),
        "tourlab-site 1\n../thesis.tex\n" + folder.resolve("thesis.tex"));

    SiteFolder.open(folder.resolve("site")).replaceWith(folder.resolve("built"));

    assertThat(folder.resolve("thesis.tex")).exists();
  }

  /** Writes files that hold their own names. */
  private void write(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), name);
    }
  }
}
