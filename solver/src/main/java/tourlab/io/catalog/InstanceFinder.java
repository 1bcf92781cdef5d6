package tourlab.io.catalog;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.file.SimplePathVisitor;
import tourlab.core.Spelling;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.Checksums;
import tourlab.io.file.InputFile;
import tourlab.io.file.InputLocation;
import tourlab.io.file.UserPaths;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * Finds an instance by its name. It looks in the user's folder and then in the cache, and otherwise
 * downloads the instance from the catalog's address.
 *
 * @param samples the names of the samples, which are only used to correct a mistyped name
 * @param folder the folder that TOURLAB_INSTANCES names
 * @param timeout how long a server may stay silent
 * @param variables the environment variables, which may name a proxy
 */
@Internal
public record InstanceFinder(
    List<Published> catalog,
    List<String> samples,
    Optional<Path> folder,
    Path cache,
    Duration timeout,
    Map<String, String> variables) {
  /** The address of a benchmark instance, and the checksum of the file at that address. */
  public record Published(String name, String sha256, String url) {}

  public static InstanceFinder standard(List<Published> catalog, List<String> samples) {
    return new InstanceFinder(
        catalog,
        samples,
        UserPaths.ifSet(System.getenv("TOURLAB_INSTANCES")),
        UserPaths.cache().resolve("instances"),
        Duration.ofSeconds(15),
        System.getenv());
  }

  /**
   * Returns the name of the file with whose address a text ends. The catalog's name may put the set
   * before it, because several sets have files of the same name.
   */
  public static String publishedName(String url) {
    return url.substring(url.lastIndexOf('/') + 1, url.lastIndexOf('.'));
  }

  public InputFile find(String name, Consumer<String> notes) {
    List<Path> local = folder.map(root -> search(root, name)).orElse(List.of());
    Optional<Published> entry =
        catalog.stream().filter(known -> known.name().equalsIgnoreCase(name)).findFirst();
    if (entry.isPresent()) {
      return published(entry.get(), local, notes);
    }
    List<Published> namesakes =
        catalog.stream()
            .filter(known -> publishedName(known.url()).equalsIgnoreCase(name))
            .toList();
    if (local.isEmpty() && namesakes.size() == 1) {
      return find(namesakes.get(0).name(), notes);
    } else if (local.size() != 1 && namesakes.size() > 1) {
      throw new InputException(
          InputLocation.quote(name)
              + " is in several sets. Give one of the names "
              + String.join(", ", namesakes.stream().map(Published::name).toList())
              + ".");
    } else if (local.size() > 1) {
      throw new InputException(
          InputLocation.quote(name)
              + " is ambiguous: it may be "
              + local.get(0)
              + " or "
              + local.get(1)
              + ". Give the path.");
    }
    if (local.isEmpty()) {
      List<String> names =
          Stream.concat(samples.stream(), catalog.stream().map(Published::name)).toList();
      throw new InputException(
          InputLocation.quote(name)
              + " is neither a file in "
              + Path.of("").toAbsolutePath()
              + " nor a name in the catalog. The nearest names are "
              + String.join(", ", Spelling.nearest(name, names, 3))
              + ".");
    }
    return InputFile.of(local.get(0));
  }

  private InputFile published(Published entry, List<Path> local, Consumer<String> notes) {
    Path cached = cache.resolve(entry.name() + ".vrp");
    String published = publishedName(entry.url());
    List<Path> candidates = new ArrayList<>(local);
    if (!published.equals(entry.name())) {
      folder.ifPresent(root -> candidates.addAll(search(root, published)));
    }
    Stream.of(cached).filter(Files::isRegularFile).forEach(candidates::add);
    List<Path> altered = new ArrayList<>();
    for (Path file : candidates) {
      InputFile source = InputFile.of(file);
      List<String> checksums = source.bytes().map(Checksums::ofText).orElse(List.of());
      if (checksums.contains(entry.sha256())) {
        return source;
      } else if (local.contains(file)
          && catalog.stream().noneMatch(other -> checksums.contains(other.sha256()))) {
        altered.add(file);
      }
    }
    if (!altered.isEmpty()) {
      throw new InputException(
          altered.get(0)
              + " is not the catalog's "
              + entry.name()
              + ": its checksum differs. Load it by its path to use it as it is, or replace it with"
              + " "
              + entry.url()
              + ".");
    }
    notes.accept("downloading " + entry.name() + " from " + entry.url());
    byte[] bytes;
    try {
      bytes = Download.fetch(entry.url(), entry.sha256(), timeout, variables);
    } catch (IOException e) {
      throw new InputException(
          entry.name()
              + " could not be downloaded: "
              + e.getMessage()
              + ". Get "
              + entry.url()
              + " another way, and save it as "
              + cached
              + " or in the folder that TOURLAB_INSTANCES names. With no network, try sample-40.",
          e);
    }
    try {
      AtomicFiles.replace(cached, out -> out.write(bytes));
    } catch (InputException e) {
      notes.accept("the download is not kept for next time. " + e.getMessage());
    }
    return InputFile.of(entry.name(), bytes);
  }

  /**
   * Returns the files with this name at any depth below the root. Unreadable folders are skipped.
   */
  private static List<Path> search(Path root, String name) {
    List<Path> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimplePathVisitor((file, failure) -> FileVisitResult.CONTINUE) {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              String own = String.valueOf(file.getFileName());
              if (own.equalsIgnoreCase(name + ".vrp") || own.equals(name)) {
                found.add(file);
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw InputFile.unreadable(InputLocation.of(root.toString()), e);
    }
    Collections.sort(found);
    return found;
  }
}
