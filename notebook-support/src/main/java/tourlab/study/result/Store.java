package tourlab.study.result;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tourlab.io.file.AtomicFiles;
import tourlab.io.json.InstanceJson;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.study.format.Json;
import tourlab.study.plan.Design;
import tourlab.study.plan.Experiment;
import tourlab.study.plan.Job;

/**
 * A study's folder. Each run is one file, written whole, so any number of workers may share the
 * folder with no lock.
 */
@Internal
public final class Store {
  private static final String SUFFIX = ".json";

  private final Path folder;

  public Store(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file. A study needs a folder.");
    }
  }

  public Path folder() {
    return folder;
  }

  /** Records what the study is, with its instances. */
  public void describe(Experiment experiment) {
    if (Files.exists(designFile()) && !Json.read(designFile()).has("solver")) {
      throw new InputException(
          designFile()
              + " was not written by Tourlab, and a study would overwrite it. Rename it, or choose"
              + " another folder.");
    }
    if (Files.exists(designFile())) {
      Json.checkFormat(Json.read(designFile()).path("format").asInt(), designFile());
    }
    experiment
        .instances()
        .forEach(
            (digest, instance) ->
                AtomicFiles.write(instanceFile(digest), InstanceJson.toJson(instance).toString()));
    AtomicFiles.write(designFile(), experiment.design().toJson().toPrettyString());
  }

  public Design design() {
    if (!Files.exists(designFile())) {
      throw new InputException(
          folder + " holds no study: there is no study.json. Give the folder that a study ran in.");
    }
    return Design.fromJson(Json.readVersioned(designFile()));
  }

  public Instance instance(String digest) {
    return InstanceJson.fromJson(Json.read(instanceFile(digest)));
  }

  /** Stores a run. A failure is kept apart, so that it never replaces a result. */
  public void put(Job job, Outcome outcome, List<List<Integer>> routes) {
    ObjectNode json = Json.versioned().put("key", job.key());
    json.set("outcome", outcome.toJson());
    if (outcome.failed()) {
      AtomicFiles.write(failureFile(job.key()), json.toString());
      return;
    }
    json.set("detail", outcome.detail().get().toJson());
    json.set("routes", Json.MAPPER.valueToTree(routes));
    AtomicFiles.write(runFile(job.key()), json.toString());
    delete(failureFile(job.key()));
  }

  /** Removes the failures and the damaged results of jobs that are about to be tried again. */
  public void forget(List<Job> jobs) {
    Set<String> failed = failedKeys();
    Set<String> present = finishedKeys();
    for (Job job : jobs) {
      if (failed.contains(job.key())) {
        delete(failureFile(job.key()));
      }
      if (present.contains(job.key()) && result(job.key()).isEmpty()) {
        delete(runFile(job.key()));
      }
    }
  }

  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new InputException("Cannot delete " + file + ": " + e, e);
    }
  }

  /** The keys that have a result's file, without opening any. */
  public Set<String> finishedKeys() {
    Set<String> keys = new HashSet<>();
    Path runs = folder.resolve("runs");
    names(runs).forEach(shard -> keys.addAll(keysIn(runs.resolve(shard))));
    return keys;
  }

  public Set<String> failedKeys() {
    return keysIn(folder.resolve("failed"));
  }

  /** The stored results of these jobs, by key. A damaged file counts as missing. */
  public Map<String, Outcome> finished(List<Job> jobs) {
    Set<String> present = finishedKeys();
    Map<String, Outcome> outcomes = new HashMap<>();
    for (Job job : jobs) {
      if (present.contains(job.key())) {
        result(job.key()).ifPresent(outcome -> outcomes.put(job.key(), outcome));
      }
    }
    return outcomes;
  }

  /** {@link #finished}, and the failures of the jobs that have no result. */
  public Map<String, Outcome> ended(List<Job> jobs) {
    Map<String, Outcome> outcomes = finished(jobs);
    Set<String> failed = failedKeys();
    for (Job job : jobs) {
      if (failed.contains(job.key())) {
        failure(job.key()).ifPresent(outcome -> outcomes.putIfAbsent(job.key(), outcome));
      }
    }
    return outcomes;
  }

  public Optional<Outcome> result(String key) {
    return read(runFile(key), key);
  }

  public Optional<Outcome> failure(String key) {
    return read(failureFile(key), key);
  }

  /** Checks the whole file's syntax, but builds only its small members. */
  private static Optional<Outcome> read(Path file, String key) {
    ObjectNode head = Json.object();
    try (JsonParser parser = Json.MAPPER.createParser(file.toFile())) {
      parser.nextToken();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        if (name.equals("detail") || name.equals("routes")) {
          parser.skipChildren();
        } else {
          head.set(name, Json.PARTS.readTree(parser));
        }
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    if (head.has("format")) {
      Json.checkFormat(head.path("format").asInt(), file);
    }
    JsonNode outcome = head.path("outcome");
    if (!head.path("key").asText().equals(key) || !(outcome.has("cost") || outcome.has("error"))) {
      return Optional.empty();
    }
    return Optional.of(
        Outcome.fromJson(outcome, () -> Detail.fromJson(Json.read(file).path("detail"))));
  }

  private static Set<String> keysIn(Path directory) {
    return names(directory).stream()
        .filter(name -> name.endsWith(SUFFIX))
        .map(name -> name.substring(0, name.length() - SUFFIX.length()))
        .collect(Collectors.toSet());
  }

  public static List<String> names(Path directory) {
    String[] names = directory.toFile().list();
    return names == null ? List.of() : List.of(names);
  }

  private Path designFile() {
    return folder.resolve("study.json");
  }

  private Path instanceFile(String digest) {
    return folder.resolve("instances").resolve(digest + SUFFIX);
  }

  /** Spread over 256 folders, since shared file systems are slow on large ones. */
  private Path runFile(String key) {
    return folder.resolve("runs").resolve(key.substring(0, 2)).resolve(key + SUFFIX);
  }

  private Path failureFile(String key) {
    return folder.resolve("failed").resolve(key + SUFFIX);
  }
}
