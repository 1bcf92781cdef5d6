package tourlab.cli.jupyter;

import java.net.URISyntaxException;
import java.nio.file.Path;
import tourlab.core.Resources;
import tourlab.problem.Internal;

/** The running jar, and the files that it carries for Jupyter. */
@Internal
public final class Bundle {
  private Bundle() {}

  public static Path jar() {
    try {
      return Path.of(Bundle.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("The jar's own address is not a path", e);
    }
  }

  static String text(String name) {
    return Resources.text(Bundle.class, name);
  }
}
