package tourlab.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Function;
import tourlab.problem.InputException;

/** Reads the JSON files that Tourlab stores, and names the file in any refusal. */
final class VersionedJson {
  static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  private VersionedJson() {}

  static <T> T read(Path file, Function<JsonNode, T> meaning) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return meaning.apply(MAPPER.readTree(in));
    } catch (FileNotFoundException e) {
      throw new InputException("Cannot read " + e.getMessage() + ".", e);
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new InputException(file + line + ": the file is damaged, cut short or not JSON.", e);
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
    } catch (InputException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  static void requireVersion(JsonNode json, int newest, String what) {
    JsonNode version = json.path("version");
    if (!version.isInt() || version.intValue() < 1) {
      throw new InputException("The " + what + " is damaged: it has no valid version.");
    }
    if (version.intValue() > newest) {
      throw new InputException(
          "The "
              + what
              + " has version "
              + version
              + ", from a newer Tourlab. This one reads up to version "
              + newest
              + "; upgrade to open it.");
    }
  }
}
