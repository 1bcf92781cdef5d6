package tourlab.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tourlab.cli.jupyter.FolderDeletion;
import tourlab.cli.jupyter.KernelSpec;
import tourlab.cli.jupyter.PlatformPaths;
import tourlab.cli.jupyter.PrivateJupyter;
import tourlab.cli.jupyter.Toolset;
import tourlab.cli.jupyter.TourlabJar;
import tourlab.io.file.AtomicFiles;
import tourlab.problem.InputException;

/** {@code tourlab kernel}: adds the kernel to the user's own Jupyter, or removes it. */
@Command(
    name = "kernel",
    description = "Add the Tourlab kernel to your own Jupyter or VS Code, or remove it.")
final class KernelCommand {
  private static final String PREFIX_HELP =
      "The folder of the Python environment that has your Jupyter. Default: every Jupyter of this"
          + " user.";

  /**
   * Installs the kernel with its own copies of the jars, so that it still works after the clone is
   * moved or the cache is emptied.
   */
  @Command(name = "install", description = "Add the kernel, or update it to this version.")
  void install(
      @Option(names = "--prefix", paramLabel = "DIR", description = PREFIX_HELP)
          @Nullable Path prefix)
      throws InterruptedException {
    Path folder = kernelFolder(prefix);
    Path jar = folder.resolve("tourlab.jar");
    PlatformPaths platform = PlatformPaths.current();
    Map<String, String> environment =
        Map.of(
            "JJAVA_CLASSPATH",
            literal(KernelSpec.classPathEntry(jar)),
            "PATH",
            literal(platform.javaFolder().toString()) + File.pathSeparator + "${PATH}");
    KernelSpec.copyJars(PrivateJupyter.open(Toolset.JUPYTER).jjava(), folder);
    AtomicFiles.write(jar, out -> Files.copy(TourlabJar.jar(), out));
    AtomicFiles.write(
        folder.resolve(KernelSpec.FILE), KernelSpec.json(platform, folder, environment));
    System.err.println(
        "Installed the kernel in " + folder + ". Choose \"Tourlab\" in your Jupyter.");
  }

  @Command(name = "remove", description = "Remove the kernel.")
  void remove(
      @Option(names = "--prefix", paramLabel = "DIR", description = PREFIX_HELP)
          @Nullable Path prefix)
      throws IOException {
    Path folder = kernelFolder(prefix);
    if (Files.exists(folder)) {
      FolderDeletion.delete(folder);
      System.err.println("Removed the kernel from " + folder + ".");
    } else {
      System.err.println("There is no Tourlab kernel in " + folder + ".");
    }
  }

  /** Escapes dollar signs, which Jupyter would read as the start of a variable. */
  private static String literal(String text) {
    return text.replace("$", "$$");
  }

  private static Path kernelFolder(@Nullable Path prefix) {
    if (prefix != null && !Files.isDirectory(prefix)) {
      throw new InputException(
          "There is no folder " + prefix + ". --prefix takes the folder of a Python environment.");
    }
    Path data =
        prefix != null ? prefix.resolve("share/jupyter") : PlatformPaths.current().jupyterData();
    return KernelSpec.folderIn(data.toAbsolutePath());
  }
}
