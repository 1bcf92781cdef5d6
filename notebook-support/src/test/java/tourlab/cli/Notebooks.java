package tourlab.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes notebooks for the tests, and reads their outputs. */
final class Notebooks {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Notebooks() {}

  /** Writes a notebook of code cells as a script would: with no ids. */
  static Path write(Path file, List<String> cells) throws IOException {
    return write(file, "code", cells);
  }

  static Path write(Path file, String type, List<String> cells) throws IOException {
    ObjectNode notebook = JSON.createObjectNode().put("nbformat", 4).put("nbformat_minor", 4);
    notebook
        .putObject("metadata")
        .putObject("kernelspec")
        .put("name", "tourlab")
        .put("display_name", "Tourlab");
    ArrayNode list = notebook.putArray("cells");
    for (String source : cells) {
      ObjectNode cell = list.addObject().put("cell_type", type).put("source", source);
      cell.putObject("metadata");
      if (type.equals("code")) {
        cell.putNull("execution_count").putArray("outputs");
      }
    }
    return Files.writeString(file, notebook.toString());
  }

  static List<JsonNode> cells(Path file, String type) throws IOException {
    return JSON.readTree(file.toFile())
        .path("cells")
        .valueStream()
        .filter(cell -> cell.path("cell_type").asText().equals(type))
        .toList();
  }

  /** A notebook stores a text either whole or as a list of lines. */
  static String text(JsonNode node) {
    return node.isArray()
        ? node.valueStream().map(JsonNode::asText).collect(Collectors.joining())
        : node.asText();
  }
}
