package tourlab.io;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tourlab.problem.InputException;
import tourlab.problem.Spelling;

/**
 * Finds an instance by name: among the samples, in the user's folder, in the cache, and at last at
 * the catalog's address.
 *
 * @param folder the folder that TOURLAB_INSTANCES names
 * @param patience how long a server may stay silent
 */
record InstanceFinder(
    List<Catalog.Entry> catalog, Optional<Path> folder, Path cache, Duration patience) {
  static InstanceFinder standard() {
    Optional<Path> folder =
        Optional.ofNullable(System.getenv("TOURLAB_INSTANCES"))
            .filter(path -> !path.isBlank())
            .map(Path::of);
    return new InstanceFinder(
        Catalog.entries(), folder, UserCache.folder().resolve("instances"), Duration.ofSeconds(15));
  }

  Source find(String name, Consumer<String> notes) {
    Optional<String> sample = Catalog.samples().stream().filter(name::equalsIgnoreCase).findFirst();
    if (sample.isPresent()) {
      return Source.of(sample.get(), Catalog.resource(sample.get() + ".vrp"));
    }
    List<Path> local = folder.map(root -> search(root, name)).orElse(List.of());
    Optional<Catalog.Entry> entry =
        catalog.stream().filter(known -> known.name().equalsIgnoreCase(name)).findFirst();
    if (entry.isPresent()) {
      return published(entry.get(), local, notes);
    }
    if (local.size() > 1) {
      throw new InputException(
          Location.quote(name)
              + " is ambiguous: it may be "
              + local.get(0)
              + " or "
              + local.get(1)
              + ". Give the path.");
    }
    if (local.isEmpty()) {
      List<String> names =
          Stream.concat(Catalog.samples().stream(), catalog.stream().map(Catalog.Entry::name))
              .toList();
      throw new InputException(
          Location.quote(name)
              + " is neither a file in "
              + Path.of("").toAbsolutePath()
              + " nor a name in the catalog. The nearest names are "
              + String.join(", ", Spelling.nearest(name, names, 3))
              + ".");
    }
    return Source.of(local.get(0));
  }

  private Source published(Catalog.Entry entry, List<Path> local, Consumer<String> notes) {
    Path cached = cache.resolve(entry.name() + ".vrp");
    for (Path file :
        Stream.concat(local.stream(), Stream.of(cached).filter(Files::isRegularFile)).toList()) {
      Source source = Source.of(file);
      if (source.bytes().flatMap(bytes -> Catalog.identify(bytes, List.of(entry))).isPresent()) {
        return source;
      }
    }
    if (!local.isEmpty()) {
      throw new InputException(
          local.get(0)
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
      bytes = Download.fetch(entry.url(), entry.sha256(), patience);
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
      AtomicFiles.write(cached, out -> out.write(bytes));
    } catch (InputException e) {
      notes.accept("the download is not kept for next time. " + e.getMessage());
    }
    return Source.of(entry.name(), bytes);
  }

  /** The files of that name at any depth. Folders that cannot be read are passed over. */
  private static List<Path> search(Path root, String name) {
    List<Path> found = new ArrayList<>();
    try {
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              String own = String.valueOf(file.getFileName());
              if (own.equalsIgnoreCase(name + ".vrp") || own.equals(name)) {
                found.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw Source.unreadable(Location.of(root.toString()), e);
    }
    Collections.sort(found);
    return found;
  }
}
