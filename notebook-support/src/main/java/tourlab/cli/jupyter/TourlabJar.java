package tourlab.cli.jupyter;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import tourlab.core.Resources;
import tourlab.problem.Internal;

/** Gives access to the running jar, and to the files that it contains for Jupyter. */
@Internal
public final class TourlabJar {
  private TourlabJar() {}

  public static Path jar() {
    return Resources.home(TourlabJar.class);
  }

  static String text(String name) {
    return Resources.text(TourlabJar.class, name);
  }

  /**
   * Returns the path of the main Python script, after unpacking any missing scripts below the given
   * folder. Their path includes a hash of their text, so all clones can share one cache.
   */
  static Path unpackScripts(Path home) throws IOException {
    Map<String, byte[]> files = JarFolder.SCRIPTS.files(jar());
    StringBuilder all = new StringBuilder();
    files.forEach(
        (name, text) -> all.append(name).append(new String(text, StandardCharsets.UTF_8)));
    Path folder = home.resolve("scripts-" + fingerprint(all.toString()));
    JarFolder.writeMissing(files, folder);
    return folder.resolve("notebooks.py");
  }

  /** Returns a short hash of the text that does not depend on the system's line endings. */
  static String fingerprint(String text) {
    return HexFormat.of().toHexDigits(text.replace("\r", "").hashCode());
  }
}
