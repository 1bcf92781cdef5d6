package tourlab.kernel;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import tourlab.core.Resources;
import tourlab.teach.help.Source;

/**
 * Makes Shift-Tab show Tourlab's Javadoc. JShell looks for it only in the JDK's source, and has no
 * hook for more; where its field is gone, Shift-Tab shows the signatures alone.
 */
final class ShiftTab {
  private ShiftTab() {}

  static void install(JShell shell) {
    SourceCodeAnalysis analysis = shell.sourceCodeAnalysis();
    try {
      Method find = analysis.getClass().getDeclaredMethod("findSources");
      Field sources = analysis.getClass().getDeclaredField("availableSources");
      find.setAccessible(true);
      sources.setAccessible(true);
      List<Object> all = new ArrayList<>((List<?>) find.invoke(analysis));
      Path jar = Resources.home(Source.class);
      // It stays open for as long as the kernel lives.
      all.add(FileSystems.newFileSystem(jar).getPath(Source.FOLDER));
      sources.set(analysis, all);
    } catch (ReflectiveOperationException | IOException | RuntimeException e) {
      Logger.getLogger("tourlab").log(Level.FINE, "Shift-Tab has no Javadoc in this kernel", e);
    }
  }
}
