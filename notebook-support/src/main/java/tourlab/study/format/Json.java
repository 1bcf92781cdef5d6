package tourlab.study.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import tourlab.io.file.Checksums;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/** The JSON and the digests that a study's files are made of. */
@Internal
public final class Json {
  /** The version of every file in a study's folder. */
  public static final int FORMAT = 3;

  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** Reads one member out of the middle of a file. */
  public static final ObjectReader PARTS =
      MAPPER.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private static final ObjectMapper SORTED =
      JsonMapper.builder().enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED).build();

  private Json() {}

  public static ObjectNode object() {
    return MAPPER.createObjectNode();
  }

  public static ObjectNode versioned() {
    return object().put("format", FORMAT);
  }

  public static JsonNode read(Path file) {
    try {
      return MAPPER.readTree(file.toFile());
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      // The parser's own advice is for programmers.
      String cause =
          e.getOriginalMessage().replaceFirst(": (enable `|maybe a \\(non-standard).*", "");
      String advice = cause.contains("UTF-8") ? ". Save the file as UTF-8." : ".";
      throw new InputException(file + line + ": not valid JSON. " + cause + advice, e);
    } catch (IOException e) {
      throw new InputException("Cannot read " + e.getMessage() + ".", e);
    }
  }

  public static JsonNode readVersioned(Path file) {
    JsonNode json = read(file);
    checkFormat(json.path("format").asInt(), file);
    return json;
  }

  public static void checkFormat(int format, Path file) {
    if (format > FORMAT) {
      throw new InputException(
          file + " has format " + format + ", from a newer Tourlab. Update Tourlab to read it.");
    }
    if (format < 1) {
      throw new InputException(file + " is not a file of a study: it names no format.");
    }
  }

  /** A digest that does not depend on the order of an object's keys. */
  public static String digest(JsonNode json) {
    try {
      return digest(SORTED.writeValueAsBytes(json));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String digest(String text) {
    return digest(text.getBytes(StandardCharsets.UTF_8));
  }

  /** The first 96 bits of the SHA-256, in hex. */
  public static String digest(byte[] bytes) {
    return Checksums.of(bytes).substring(0, 24);
  }
}
