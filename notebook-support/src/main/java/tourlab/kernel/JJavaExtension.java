package tourlab.kernel;

import java.util.Optional;
import jdk.jshell.JShell;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import tourlab.problem.Internal;
import tourlab.view.Live;
import tourlab.view.image.MimeBundle;

/**
 * Sets up Tourlab in JJava, which finds this class when the jar is added to its class path.
 *
 * <p>The class is compiled against JJava 1.0-a6 and runs in later versions, so it uses only the
 * calls that those versions share. {@code KernelIT} makes each of those calls in the real kernel.
 */
@Internal
public final class JJavaExtension implements Extension {
  @Override
  public void install(BaseKernel kernel) {
    System.setProperty("java.awt.headless", "true");
    ValueRenderer.renderers(new JJavaComms(kernel.getCommManager(), kernel.getIO().display))
        .forEach(
            (type, draw) ->
                kernel
                    .getRenderer()
                    .createRegistration(type)
                    .register(
                        (value, context) -> fill(context.getOutputContainer(), draw.apply(value))));
    JJavaDisplay display = new JJavaDisplay(kernel.getIO().display);
    Live.showOn(
        new KernelScreen(
            (id, output) -> display.show(message(id, output)),
            (id, output) -> display.update(message(id, output))));
    Optional<JShell> shell = shell(kernel);
    ErrorFormatter.install(
        BaseKernel.class, kernel, StringStyler.class, JJavaErrorStyler::new, shell);
    shell.ifPresent(InspectRequestHandler::install);
    shell.ifPresent(SnippetSources::install);
    CellStreams.hideRepetitions(kernel.getIO());
    ValueRenderer.warmUp();
    kernel.eval(DefaultImports.source());
  }

  /**
   * Returns the kernel's JShell by reflection, because no published artifact has the kernel's
   * class.
   */
  private static Optional<JShell> shell(BaseKernel kernel) {
    try {
      return Optional.of((JShell) kernel.getClass().getMethod("getJShell").invoke(kernel));
    } catch (ReflectiveOperationException | ClassCastException e) {
      return Optional.empty();
    }
  }

  private static DisplayData message(String id, MimeBundle output) {
    DisplayData message = new DisplayData();
    fill(message, output);
    message.putTransientData("display_id", id);
    return message;
  }

  private static void fill(DisplayData message, MimeBundle output) {
    output.data().forEach(message::putData);
    output.metadata().forEach(message::putMetaData);
  }
}
