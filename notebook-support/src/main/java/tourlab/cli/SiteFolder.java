package tourlab.cli;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import tourlab.io.file.AtomicFiles;
import tourlab.problem.InputException;

/**
 * The folder of a published site. A manifest lists the files that Tourlab wrote there, and a new
 * build replaces or deletes only those files.
 */
final class SiteFolder {
  /** The scripts know this name too, so that they take no pages from an earlier site. */
  static final String MANIFEST = ".tourlab-site";

  private static final String HEADER = "tourlab-site 1";

  private final Path folder;
  private final Set<String> owned = new TreeSet<>();

  private SiteFolder(Path folder) {
    this.folder = folder;
  }

  /** Reads the manifest, if there is one. The folder need not exist yet. */
  static SiteFolder open(Path folder) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(
          folder + " is a file, but a site is a folder. Choose another --output.");
    }
    SiteFolder site = new SiteFolder(folder);
    Path manifest = folder.resolve(MANIFEST);
    if (Files.exists(manifest)) {
      List<String> lines = Files.readAllLines(manifest);
      if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
        throw new InputException(
            manifest + " is damaged, or from a later Tourlab. Choose another --output.");
      }
      lines.stream().skip(1).filter(site::isInside).forEach(site.owned::add);
    }
    site.requireFree("index.html");
    return site;
  }

  private boolean isInside(String name) {
    Path root = folder.toAbsolutePath().normalize();
    return !name.isBlank() && root.resolve(name).normalize().startsWith(root);
  }

  private void requireFree(String name) {
    Path file = folder.resolve(name);
    if (!owned.contains(name) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          "The site would replace "
              + file
              + ", which Tourlab did not write. Choose another --output.");
    }
  }

  /** Copies a site that has been built, and deletes the files that only the last site had. */
  void replaceWith(Path built) throws IOException {
    Set<String> fresh = new TreeSet<>();
    try (Stream<Path> tree = Files.walk(built)) {
      tree.filter(Files::isRegularFile)
          .forEach(
              file -> fresh.add(FilenameUtils.separatorsToUnix(built.relativize(file).toString())));
    }
    fresh.forEach(this::requireFree);
    // The manifest grows first and shrinks last, so that the next build can finish a stopped one.
    owned.addAll(fresh);
    writeManifest();
    for (String name : fresh) {
      AtomicFiles.replace(folder.resolve(name), out -> Files.copy(built.resolve(name), out));
    }
    for (String name : owned) {
      if (!fresh.contains(name)) {
        deleteWithEmptyFolders(Path.of(name));
      }
    }
    owned.retainAll(fresh);
    writeManifest();
  }

  private void deleteWithEmptyFolders(Path file) throws IOException {
    for (Path path = file; path != null; path = path.getParent()) {
      try {
        Files.deleteIfExists(folder.resolve(path));
      } catch (DirectoryNotEmptyException e) {
        return;
      }
    }
  }

  private void writeManifest() {
    AtomicFiles.replace(folder.resolve(MANIFEST), HEADER + "\n" + String.join("\n", owned) + "\n");
  }
}
