package tourlab.cli.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests which of the jar's files are copied into a folder of tutorials. */
class JarFolderTest {
  @Test
  void resultsThatTheFolderHoldsUncompressedAreNotCopiedAgain(@TempDir Path folder)
      throws IOException {
    Path jar = folder.resolve("tourlab.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("old.csv.gz", "new.csv.gz")) {
        zip.putNextEntry(new ZipEntry("tourlab/notebooks/studies/" + name));
      }
    }
    Path studies = Files.createDirectories(folder.resolve("course/studies"));
    Files.writeString(studies.resolve("old.csv"), "my results");

    assertThat(JarFolder.TUTORIALS.copyMissing(jar, folder.resolve("course"))).isEqualTo(1);

    assertThat(studies.toFile().list()).containsExactlyInAnyOrder("old.csv", "new.csv.gz");
  }
}
