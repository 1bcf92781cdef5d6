package tourlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmIT {
  @TempDir Path scratch;

  @Test
  void theRealSlurmGivesTheCostsOfLocalThreadsAlsoAfterATaskIsCancelled() throws Exception {
    String instances = System.getenv("TOURLAB_INSTANCES");
    Path tool = Path.of(Objects.requireNonNullElse(instances, ""), "..", "tools", "local-slurm");
    boolean possible =
        instances != null
            && Files.exists(tool)
            && Files.exists(Path.of("/usr/sbin/slurmctld"))
            && System.getProperty("user.name").equals("root");
    String needs = "needs root, Slurm's packages, and tools/local-slurm beside TOURLAB_INSTANCES";
    assumeTrue(possible || "true".equals(System.getenv("CI")), needs);
    assertThat(possible).as(needs).isTrue();

    // The jar comes first, so that it is the one that travels to the node.
    String classPath =
        Path.of(System.getProperty("tourlab.root"), "notebook-support", "target", "tourlab.jar")
            + File.pathSeparator
            + System.getProperty("java.class.path");
    Path log = scratch.resolve("log");
    Process process =
        new ProcessBuilder(
                "bash",
                tool.toString(),
                Samples.java(),
                "-cp",
                classPath,
                SlurmScenario.class.getName(),
                scratch.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(6, TimeUnit.MINUTES)).as("ended in time").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
