package tourlab.io.file;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/** Writes a file whole or not at all: a reader sees the old content or the new. */
@Internal
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Produces a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes the content, making the folder if need be. */
  public static void write(Path file, Content content) {
    Path target = file.toAbsolutePath();
    Path partial = target.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      try {
        Path folder = target.getParent();
        if (folder == null || Files.isDirectory(target)) {
          throw new IOException("it is a folder");
        }
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        fill(partial, content);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new InputException("Cannot write " + file + ": " + e, e);
    }
  }

  /** Uses a stream and not a channel, which a notebook's stop button would close half way. */
  private static void fill(Path partial, Content content) throws IOException {
    try (FileOutputStream file = new FileOutputStream(partial.toFile())) {
      OutputStream out = new BufferedOutputStream(file);
      content.writeTo(out);
      out.flush();
      file.getFD().sync();
    }
  }
}
