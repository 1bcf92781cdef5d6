package tourlab.study.usercode;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import tourlab.core.SourceCode;

/**
 * Loads the classes of a user's library, and offers the source files in its jar to {@link
 * SourceCode}. A file is listed whole, so that its lines have the same numbers as in an editor.
 */
final class LibraryClassLoader extends URLClassLoader {
  /** The jar's folder for copies of the source files that Tourlab has compiled. */
  static final String SOURCES = "META-INF/tourlab-sources/";

  static {
    SourceCode.register(
        (className, loader) ->
            loader instanceof LibraryClassLoader library
                ? library.sourceOf(className)
                : Optional.empty());
  }

  LibraryClassLoader(Path jar) throws IOException {
    super(new URL[] {jar.toUri().toURL()}, LibraryClassLoader.class.getClassLoader());
  }

  /** Returns the path that a source file has if it lies beside a class that it declares. */
  static String sourcePath(String className, String fileName) {
    return className.substring(0, className.lastIndexOf('.') + 1).replace('.', '/') + fileName;
  }

  private Optional<SourceCode.Listing> sourceOf(String className) {
    return read(className.replace('.', '/') + ".class")
        .flatMap(LibraryClassLoader::sourceFileName)
        .flatMap(
            name ->
                read(SOURCES + sourcePath(className, name))
                    .or(() -> read(sourcePath(className, name)))
                    .map(bytes -> new String(bytes, StandardCharsets.UTF_8).lines().toList())
                    .map(lines -> new SourceCode.Listing(name, lines, 0)));
  }

  private static Optional<String> sourceFileName(byte[] classFile) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(classFile).accept(node, ClassReader.SKIP_CODE);
    } catch (IllegalArgumentException newerThanAsm) {
      return Optional.empty();
    }
    return Optional.ofNullable(node.sourceFile);
  }

  private Optional<byte[]> read(String path) {
    try (InputStream in = findResource(path) == null ? null : getResourceAsStream(path)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
