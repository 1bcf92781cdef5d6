package tourlab.io.file;

import java.nio.file.Path;
import java.util.Optional;
import tourlab.problem.Internal;

/** Where Tourlab keeps what it can fetch or build again. */
@Internal
public final class UserCache {
  private UserCache() {}

  /** TOURLAB_CACHE, or else Tourlab's folder in the system's place for caches. */
  public static Path folder() {
    return variable("TOURLAB_CACHE").orElseGet(() -> systemCache().resolve("tourlab"));
  }

  private static Path systemCache() {
    Path home = variable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    boolean mac = System.getProperty("os.name", "").startsWith("Mac");
    return variable("XDG_CACHE_HOME")
        .or(() -> variable("LOCALAPPDATA"))
        .orElse(home.resolve(mac ? "Library/Caches" : ".cache"));
  }

  private static Optional<Path> variable(String name) {
    return UserPaths.ifSet(System.getenv(name));
  }
}
