package tourlab.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tourlab.cli.jupyter.FolderDeletion;
import tourlab.cli.jupyter.JupyterInstaller;
import tourlab.cli.jupyter.Toolset;
import tourlab.io.file.UserPaths;

/**
 * JupyterLab in Chromium. The steps are in {@code browser.py}, {@code editor.py} and {@code
 * debugger.py}.
 */
class BrowserIT {
  @TempDir Path folder;

  @Test
  void aNewcomerRunsATutorialMovesAReplayAndStopsALiveRun() throws Exception {
    Notebooks.write(
        folder.resolve("scratch.ipynb"),
        List.of(
            """
            var engine = Engine.start(Instances.load("sample-40"), Config.paper().withGenerations(1_000_000_000));
            engine.run(300);
            Replay.of(engine.trace())\
            """,
            "engine.run()",
            "engine.stepGeneration()"));
    drive("browser");
  }

  @Test
  void everyControlOfTheEditorAndTheDebuggerDoesWhatACellThenFinds() throws Exception {
    Notebooks.write(
        folder.resolve("debugger.ipynb"),
        List.of(
            """
            Engine engine = Engine.start(Instances.load("sample-40"), Config.paper().withSeed(1));
            engine.run(120);
            Engine twin = engine.fork();
            boolean same() {
              return engine.generation() == twin.generation() && engine.work() == twin.work()
                  && engine.moment().descendant().equals(twin.moment().descendant())
                  && engine.population().equals(twin.population());
            }\
            """,
            "Debugger.of(engine)",
            "Debugger.of(engine)",
            "0"));
    Notebooks.write(
        folder.resolve("editor.ipynb"),
        List.of("Editor editor = Editor.of(Instances.load(\"sample-10\"));\neditor", "0"));
    drive("editor", "debugger");
  }

  /** Serves the folder, and runs the scripts of these names on it. */
  private void drive(String... scripts) throws Exception {
    ProcessBuilder lab = TestEnvironment.tourlab(folder, "lab");
    lab.environment().put("TOURLAB_CACHE", scratchCache().toString());

    try (LabServer server = LabServer.start(lab)) {
      for (String script : scripts) {
        TestEnvironment.driveChromium(
            script, server.address(), TestEnvironment.screenshot(script), folder);
      }
    } finally {
      FolderDeletion.delete(folder.resolve(".cache"));
    }
  }

  /**
   * Shares the installed environment, but not the user's settings, open tabs or trusted notebooks.
   */
  private Path scratchCache() throws Exception {
    TestEnvironment.jupyter();
    Path environment =
        new JupyterInstaller(UserPaths.cache().resolve("jupyter"), Toolset.JUPYTER)
            .folder()
            .toAbsolutePath();
    Path home = Files.createDirectories(folder.resolve(".cache/jupyter"));
    Files.createSymbolicLink(home.resolve(environment.getFileName()), environment);
    return folder.resolve(".cache");
  }
}
