package tourlab.kernel;

import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.DisplayStream;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.util.StringStyler;
import java.lang.reflect.Field;
import java.util.Optional;
import jdk.jshell.JShell;
import tourlab.view.Live;
import tourlab.view.image.MimeBundle;

/**
 * Sets up Tourlab in an IJava kernel, from a notebook's first cell:
 *
 * <pre>
 * %jars path/to/tourlab.jar
 * tourlab.kernel.IJava.load(getKernelInstance());
 * </pre>
 */
public final class IJava {
  private IJava() {}

  /**
   * Imports Tourlab's types into the kernel, and makes the kernel draw Tourlab's values as
   * pictures.
   */
  public static void load(BaseKernel kernel) throws Exception {
    System.setProperty("java.awt.headless", "true");
    ValueRenderer.renderers(
            (Comms)
                IJavaRelocation.newInstance(
                    "JJavaComms", kernel.getCommManager(), kernel.getIO().display))
        .forEach(
            (type, draw) ->
                kernel
                    .getRenderer()
                    .createRegistration(type)
                    .register(
                        (value, context) -> fill(context.getOutputContainer(), draw.apply(value))));
    DisplayStream stream = kernel.getIO().display;
    Live.showOn(
        new KernelScreen(
            (id, output) -> stream.display(message(id, output)),
            (id, output) -> stream.updateDisplay(message(id, output))));
    Optional<JShell> shell = shell(kernel);
    ErrorFormatter.install(
        BaseKernel.class, kernel, StringStyler.class, IJavaErrorStyler::new, shell);
    shell.ifPresent(InspectRequestHandler::install);
    shell.ifPresent(SnippetSources::install);
    CellStreams.hideRepetitions(kernel.getIO());
    kernel.eval(DefaultImports.source());
  }

  /**
   * Returns the kernel's JShell by reflection, because no published artifact has the kernel's
   * class, and the shell is private.
   */
  private static Optional<JShell> shell(BaseKernel kernel) {
    try {
      Field field = kernel.getClass().getDeclaredField("evaluator");
      field.setAccessible(true);
      Object evaluator = field.get(kernel);
      return Optional.of((JShell) evaluator.getClass().getMethod("getShell").invoke(evaluator));
    } catch (ReflectiveOperationException | ClassCastException e) {
      return Optional.empty();
    }
  }

  private static DisplayData message(String id, MimeBundle output) {
    DisplayData message = new DisplayData();
    fill(message, output);
    message.setDisplayId(id);
    return message;
  }

  private static void fill(DisplayData message, MimeBundle output) {
    output.data().forEach(message::putData);
    output.metadata().forEach(message::putMetaData);
  }
}
