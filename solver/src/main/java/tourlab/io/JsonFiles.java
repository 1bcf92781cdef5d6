package tourlab.io;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import tourlab.problem.InputException;
import tourlab.problem.Limits;
import tourlab.problem.Numbers;

/** The JSON files of instances and solutions: strictly read, with a format's name and version. */
final class JsonFiles {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

  private JsonFiles() {}

  static JsonNode read(Reader text, Location file) throws IOException {
    try (JsonParser parser = new BoundedLists(MAPPER.createParser(text), file)) {
      return MAPPER.readTree(parser);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr());
      String cause =
          String.valueOf(e.getOriginalMessage())
              .replaceFirst("(?s)[:(].*", "")
              .strip()
              .replaceAll("\\p{Cc}", "?");
      throw file.at(line)
          .refuse("the JSON is damaged or cut short (" + cause + "). Save it again.");
    }
  }

  static void write(JsonNode json, OutputStream out) throws IOException {
    MAPPER
        .writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
        .writeValue(out, json);
    out.write('\n');
  }

  static void checkFormat(JsonNode json, String format, int version) {
    if (!json.path("format").asText().equals(format) || !json.path("version").isInt()) {
      throw new InputException(
          "This JSON lacks \"format\": \""
              + format
              + "\" and a version. Give a file that Tourlab saved as such.");
    }
    if (json.path("version").intValue() != version) {
      throw new InputException(
          "The format has version "
              + json.path("version")
              + ", but this Tourlab reads version "
              + version
              + ". Use the Tourlab that wrote it, or a newer one.");
    }
  }

  /** Stops at a list that is past the limits, before the tree fills the memory. */
  private static final class BoundedLists extends JsonParserDelegate {
    private final Location file;

    BoundedLists(JsonParser parser, Location file) {
      super(parser);
      this.file = file;
    }

    @Override
    public JsonToken nextToken() throws IOException {
      JsonToken token = super.nextToken();
      JsonStreamContext list = getParsingContext();
      int count = list.getEntryCount();
      if (count > Limits.MOST_MATRIX_CUSTOMERS + 1) {
        boolean matrixRow =
            list.getParent().inArray()
                && "matrix".equals(list.getParent().getParent().getCurrentName());
        int most = matrixRow ? Limits.MOST_MATRIX_CUSTOMERS : Limits.MOST_CUSTOMERS;
        if (count > most + 1) {
          throw file.at(currentLocation().getLineNr())
              .refuse(
                  "a list goes past the limit of "
                      + Numbers.count(most, "customer")
                      + ". Split the problem into regions.");
        }
      }
      return token;
    }
  }
}
