package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tourlab.io.vocabulary.Vocabulary;

/** The table of known words against the code, since a term is only a string there. */
class VocabularyTest {
  private static final Set<String> TERMS = Vocabulary.group("").keySet();

  /** The terms whose names the code puts together or that it takes as a group. */
  private static final String DERIVED =
      "column\\.\\w+\\.(sure|likely)|(unmodelled|vehicle.role|vehicle.unmodelled|column.order|unit|two_word_unit|json.vehicle_time|text.format|tsplib.(keyword|type_needs|type_rounded))\\..*";

  private static String source() throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/tourlab/io"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        all.append(Files.readString(file));
      }
    }
    return all.toString();
  }

  @Test
  void everyTermThatTheCodeAsksForIsInTheTable() throws IOException {
    List<String> asked =
        Pattern.compile("Vocabulary\\.(?:is|occurs|matcher|pattern)\\(\\s*\"([\\w.]+)\"\\s*[,)]")
            .matcher(source())
            .results()
            .map(call -> call.group(1))
            .toList();

    assertThat(asked).hasSizeGreaterThan(100).isSubsetOf(TERMS);
  }

  @Test
  void everyTermCompilesAndIsUsed() throws IOException {
    String source = source();
    String table = String.join("|", Vocabulary.group("").values());
    Set<String> unused = new TreeSet<>(TERMS);

    TERMS.forEach(Vocabulary::pattern);
    unused.removeIf(
        term ->
            term.matches(DERIVED)
                || source.contains('"' + term + '"')
                || table.contains("${" + term + "}"));
    assertThat(unused).isEmpty();
  }
}
