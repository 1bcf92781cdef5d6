package tourlab.study.slurm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import tourlab.io.file.AtomicFiles;
import tourlab.problem.Internal;
import tourlab.study.format.StudyFormat;
import tourlab.study.result.StudyFolder;

/**
 * The runs that did not fit into Slurm's queue, and wait in {@code slurm/backlog.json}.
 *
 * @param reason Slurm's message about the lack of room
 */
@Internal
public record SubmissionBacklog(Set<String> keys, String reason) {
  public static final SubmissionBacklog NONE = new SubmissionBacklog(Set.of(), "");

  public static SubmissionBacklog of(StudyFolder studyFolder) {
    if (!Files.exists(file(studyFolder))) {
      return NONE;
    }
    JsonNode json = StudyFormat.readVersioned(file(studyFolder));
    return new SubmissionBacklog(
        json.path("runs").valueStream().map(JsonNode::asText).collect(Collectors.toSet()),
        json.path("reason").asText());
  }

  /**
   * Saves the backlog. An empty backlog overwrites the file instead of deleting it, because another
   * process may be reading the file.
   */
  public void saveIn(StudyFolder studyFolder) {
    if (!keys.isEmpty() || Files.exists(file(studyFolder))) {
      ObjectNode json = StudyFormat.versioned().put("reason", reason);
      keys.stream().sorted().forEach(json.putArray("runs")::add);
      AtomicFiles.replace(file(studyFolder), json.toString());
    }
  }

  private static Path file(StudyFolder studyFolder) {
    return studyFolder.path().resolve("slurm").resolve("backlog.json");
  }
}
