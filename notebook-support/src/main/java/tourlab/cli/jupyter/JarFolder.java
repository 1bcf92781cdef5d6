package tourlab.cli.jupyter;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.Gzip;
import tourlab.problem.Internal;

/** The folders that a Tourlab jar carries in order to unpack them. */
@Internal
public enum JarFolder {
  TUTORIALS("tourlab/notebooks"),
  HOMEWORK("tourlab/homework"),
  SCRIPTS("tourlab/cli/jupyter");

  private final String name;

  JarFolder(String name) {
    this.name = name;
  }

  /** Returns the content of each file, by its path within the folder. */
  SortedMap<String, byte[]> files(Path jar) throws IOException {
    if (Files.isDirectory(jar)) {
      return filesBelow(jar.resolve(name));
    }
    try (FileSystem archive = FileSystems.newFileSystem(jar)) {
      return filesBelow(archive.getPath(name));
    }
  }

  private static SortedMap<String, byte[]> filesBelow(Path folder) throws IOException {
    SortedMap<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        String path = folder.relativize(file).toString();
        if (!path.endsWith(".class")) {
          files.put(path, Files.readAllBytes(file));
        }
      }
    }
    return files;
  }

  /**
   * Copies each file that the target lacks, and returns the number of files copied. Existing files
   * are never changed.
   */
  public int copyMissing(Path jar, Path target) throws IOException {
    return writeMissing(files(jar), target);
  }

  static int writeMissing(Map<String, byte[]> files, Path target) {
    int copied = 0;
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path copy = target.resolve(file.getKey());
      if (isMissing(copy)) {
        AtomicFiles.write(copy, out -> out.write(file.getValue()));
        copied++;
      }
    }
    return copied;
  }

  /**
   * Returns whether a file must be copied. A folder that holds {@code NAME.csv} does not need
   * {@code NAME.csv.gz} as well.
   */
  private static boolean isMissing(Path file) {
    Path decompressed = Path.of(Strings.CS.removeEnd(file.toString(), Gzip.EXTENSION));
    return !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !Files.exists(decompressed, LinkOption.NOFOLLOW_LINKS);
  }
}
