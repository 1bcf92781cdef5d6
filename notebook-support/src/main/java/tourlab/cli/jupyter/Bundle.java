package tourlab.cli.jupyter;

import java.nio.file.Path;
import tourlab.core.Resources;
import tourlab.problem.Internal;

/** The running jar, and the files that it carries for Jupyter. */
@Internal
public final class Bundle {
  private Bundle() {}

  public static Path jar() {
    return Resources.home(Bundle.class);
  }

  static String text(String name) {
    return Resources.text(Bundle.class, name);
  }
}
