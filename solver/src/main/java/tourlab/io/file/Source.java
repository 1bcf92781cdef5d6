package tourlab.io.file;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/** The bytes of a user's file. A small one is read once, so that a pipe works too. */
@Internal
public final class Source {
  private static final int MOST_HELD = 8 << 20;
  private static final long LARGEST_FILE = 2L << 30;
  private static final int GLANCE = 64 << 10;

  private final String name;
  private final byte[] head;
  private final @Nullable Path largeFile;
  private final long size;

  private Source(String name, byte[] head, @Nullable Path largeFile, long size) {
    this.size = size;
    this.name = name;
    this.head = head;
    this.largeFile = largeFile;
  }

  public static Source of(String name, byte[] bytes) {
    return new Source(name, bytes, null, bytes.length);
  }

  public static Source of(Path file) {
    Location location = Location.of(file.toString());
    if (Files.isDirectory(file)) {
      throw location.refuse("this is a folder. Name a file in it.");
    }
    if (Files.notExists(file)) {
      throw location.refuse(
          "there is no such file. Check the path; the working folder is "
              + Path.of("").toAbsolutePath()
              + ".");
    }
    Overwrites.markInput(file);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(MOST_HELD + 1);
      if (head.length <= MOST_HELD) {
        return of(file.toString(), head);
      }
      if (!Files.isRegularFile(file)) {
        throw location.refuse("more than 8 MB came through a pipe. Save the data as a file.");
      }
      if (Files.size(file) > LARGEST_FILE) {
        throw location.refuse("the file is past the limit of 2 GB. Split the problem.");
      }
      return new Source(file.toString(), head, file, Files.size(file));
    } catch (IOException e) {
      throw unreadable(location, e);
    }
  }

  public static InputException unreadable(Location location, IOException cause) {
    return new InputException(
        location + ": the file cannot be read (" + cause + "). Check its permissions.", cause);
  }

  public Location location() {
    return Location.of(name);
  }

  /** The file's name without its folder and extension. */
  public String stem() {
    String file =
        name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar)) + 1);
    return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
  }

  /** In bytes. */
  public long size() {
    return size;
  }

  public boolean isWorkbook() {
    return startsWith('P', 'K', 3, 4);
  }

  /** Whether a text begins as JSON does. A table's title may begin with a bracket too. */
  public static boolean isJson(String start) {
    String text = start.stripLeading();
    // After a comment or a code fence it is damaged JSON, and best refused as that.
    text =
        text.startsWith("//") || text.startsWith("```")
            ? text.substring(text.indexOf('\n') + 1).stripLeading()
            : text;
    String inside = text.isEmpty() ? "" : text.substring(1).stripLeading();
    return text.startsWith("{")
        || (text.startsWith("[") && (inside.isEmpty() || "[{]".indexOf(inside.charAt(0)) >= 0));
  }

  /** The {@link #glance} at a file that must be text, or a refusal that says what it is instead. */
  public String glanceAtText(@Nullable Charset given) throws IOException {
    Location file = location();
    if (startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
      throw file.refuse(
          "this is an old or password-protected Office file. Save it as xlsx or CSV, with no"
              + " password.");
    }
    if (startsWith(0x1F, 0x8B)) {
      throw file.refuse("the file is compressed with gzip. Unpack it first.");
    }
    String start = glance(given);
    if (start.isBlank()) {
      throw file.refuse("the file is empty. Check that it was saved.");
    }
    if (startsWith('%', 'P', 'D', 'F')
        || start.chars().filter(letter -> letter < '\t').count() > 2 + start.length() / 50) {
      throw file.refuse(
          "this is neither text nor a workbook. Give a CVRPLIB, CSV, xlsx or JSON file.");
    }
    if (start.stripLeading().startsWith("<")) {
      throw file.refuse(
          "this is HTML or XML. If it came from a web page, download the raw file; else save it as"
              + " CSV.");
    }
    return start;
  }

  /** The first few megabytes. */
  public byte[] head() {
    return head;
  }

  /** All the bytes, unless the file is large. */
  public Optional<byte[]> bytes() {
    return largeFile == null ? Optional.of(head) : Optional.empty();
  }

  public InputStream open() throws IOException {
    return largeFile == null ? new ByteArrayInputStream(head) : Files.newInputStream(largeFile);
  }

  private boolean startsWith(int... signature) {
    return head.length >= signature.length
        && IntStream.range(0, signature.length).allMatch(i -> (head[i] & 0xFF) == signature[i]);
  }

  /** The text, in the encoding that its first bytes show, else the given one, else UTF-8. */
  public Reader text(@Nullable Charset given, Consumer<String> notes) throws IOException {
    Charset marked = markedEncoding();
    Charset charset = marked != null ? marked : given;
    Reader decoded =
        charset != null
            ? new InputStreamReader(open(), charset)
            : new InputStreamReader(
                open(),
                new MixedDecoder(
                    () ->
                        notes.accept(
                            name
                                + " is not UTF-8, and was read as Windows-1252. If names look"
                                + " wrong, give the encoding with "
                                + Suggestion.ENCODING
                                + ".")));
    PushbackReader text = new PushbackReader(decoded);
    int first = text.read();
    if (first >= 0 && first != '\uFEFF') {
      text.unread(first);
    }
    return text;
  }

  private @Nullable Charset markedEncoding() {
    if (startsWith(0xFF, 0xFE, 0, 0) || startsWith(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(0xFF, 0xFE) || startsWith(0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    // With no mark, UTF-16 shows in the zero half of each Latin letter.
    if (head.length >= 4 && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (head.length >= 4 && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
      return StandardCharsets.UTF_16BE;
    }
    return startsWith(0xEF, 0xBB, 0xBF) ? StandardCharsets.UTF_8 : null;
  }

  /** Enough of the text to tell its format. */
  public String glance(@Nullable Charset given) throws IOException {
    try (Reader text = text(given, note -> {})) {
      char[] start = new char[GLANCE];
      int length = 0;
      for (int read = 0;
          read >= 0 && length < GLANCE;
          read = text.read(start, length, GLANCE - length)) {
        length += read;
      }
      return new String(start, 0, length);
    }
  }
}
