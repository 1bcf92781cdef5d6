package tourlab.study.slurm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import tourlab.io.file.AtomicFiles;
import tourlab.io.file.JsonFiles;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.study.format.StudyFormat;
import tourlab.study.plan.PlannedRun;
import tourlab.study.result.StudyFolder;

/**
 * The files of one submitted job array, in {@code slurm/NUMBER} of the study's folder. The files
 * are written before sbatch is called, and the job's name is derived from the folder. So the job is
 * found again even if the submitting JVM died before it learnt the job's id.
 */
@Internal
public record Submission(StudyFolder studyFolder, int number) {
  private static final int LOG_BYTES = 4000;
  private static final int LOG_LINES = 12;

  public static List<Submission> all(StudyFolder studyFolder) {
    return StudyFolder.fileNames(studyFolder.path().resolve("slurm")).stream()
        .filter(name -> name.matches("\\d{1,9}"))
        .map(name -> new Submission(studyFolder, Integer.parseInt(name)))
        .sorted(Comparator.comparingInt(Submission::number))
        .toList();
  }

  /**
   * Returns the next submission. If the last submission has no tasks, it never reached the queue,
   * and its number is reused.
   */
  public static Submission next(StudyFolder studyFolder) {
    List<Submission> all = all(studyFolder);
    if (all.isEmpty()) {
      return new Submission(studyFolder, 1);
    }
    Submission last = all.get(all.size() - 1);
    return last.keysByTask().isEmpty() ? last : new Submission(studyFolder, last.number + 1);
  }

  /** A submission's state: the keys of each task's runs, and the tasks that Slurm still knows. */
  public record TaskState(
      Submission submission, List<List<String>> keysByTask, List<SlurmClient.Task> tasks) {}

  /** Returns the state of every submission, with one query to each cluster. */
  public static List<TaskState> states(StudyFolder studyFolder, SlurmClient client) {
    Map<String, TaskState> byName = new LinkedHashMap<>();
    Map<String, List<String>> namesByCluster = new LinkedHashMap<>();
    for (Submission submission : all(studyFolder)) {
      JsonNode index = submission.index();
      String name = submission.jobName();
      byName.put(name, new TaskState(submission, keysIn(index), new ArrayList<>()));
      // If the submission records no cluster, the environment chose the cluster.
      String cluster = index.path("cluster").asText(client.clusters(List.of()));
      namesByCluster.computeIfAbsent(cluster, any -> new ArrayList<>()).add(name);
    }
    for (Map.Entry<String, List<String>> clusterJobs : namesByCluster.entrySet()) {
      for (SlurmClient.Task task : client.tasks(clusterJobs.getKey(), clusterJobs.getValue())) {
        Objects.requireNonNull(byName.get(task.jobName())).tasks.add(task);
      }
    }
    return List.copyOf(byName.values());
  }

  /**
   * Runs the action under a file lock, so that two notebooks cannot submit the same runs at once.
   */
  public static synchronized void withLock(StudyFolder studyFolder, Runnable action) {
    Path file = studyFolder.path().resolve("slurm").resolve("lock");
    try {
      Files.createDirectories(studyFolder.path().resolve("slurm"));
      try (FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lockIfPossible(channel);
        action.run();
      }
    } catch (IOException e) {
      throw new InputException("Cannot write in " + studyFolder.path() + ": " + e, e);
    }
  }

  /** Some shared file systems have no locks. At worst, a run is then made twice. */
  private static void lockIfPossible(FileChannel channel) throws IOException {
    try {
      channel.lock();
    } catch (IOException e) {
      if (!channel.isOpen()) {
        throw e;
      }
    }
  }

  /**
   * Returns the keys of the runs in queued or running tasks. A completing task does not count,
   * because it was most likely cancelled, and making a run twice is harmless.
   */
  public static Set<String> keysInQueue(StudyFolder studyFolder, SlurmClient client) {
    Set<String> keys = new HashSet<>();
    for (TaskState state : states(studyFolder, client)) {
      state.tasks.stream()
          .filter(task -> task.alive() && !task.state().equals("COMPLETING"))
          .filter(task -> task.index() >= 0 && task.index() < state.keysByTask.size())
          .forEach(task -> keys.addAll(state.keysByTask.get(task.index())));
    }
    return keys;
  }

  Path folderPath() {
    return studyFolder.path();
  }

  String inFolder() {
    return "slurm/" + number;
  }

  /**
   * Returns the job's name, which is the same through any link to the folder, but differs for a
   * copy of the folder.
   */
  public String jobName() {
    try {
      String place = studyFolder.path().toFile().getCanonicalPath();
      return "tourlab-" + StudyFormat.digest(place).substring(0, 10) + "-" + number;
    } catch (IOException e) {
      throw new InputException("Cannot find " + studyFolder.path() + ": " + e, e);
    }
  }

  /** Writes the files and calls sbatch. If the queue has no room, the submission is left empty. */
  SlurmClient.SubmitResponse submit(
      JobArray jobArray, JobClasspath classpath, String clusters, SlurmClient client) {
    List<List<PlannedRun>> tasks = jobArray.tasks();
    for (int task = 0; task < tasks.size(); task++) {
      AtomicFiles.replace(file(task + ".json"), Worker.task(tasks.get(task), classpath).toString());
    }
    writeIndex(clusters, tasks);
    AtomicFiles.replace(file("job.sh"), jobArray.script());
    SlurmClient.SubmitResponse response;
    try {
      response = client.submit(clusters, jobArray.options(), file("job.sh"));
    } catch (InputException e) {
      // Keep the files, because after a time-out the job may be in the queue after all.
      AtomicFiles.replace(file("refused.txt"), String.valueOf(e.getMessage()));
      throw new InputException(e.getMessage() + "\nThe script is " + file("job.sh") + ".", e);
    }
    if (!(response instanceof SlurmClient.Accepted accepted)) {
      writeIndex(clusters, List.of());
      IntStream.range(0, tasks.size()).forEach(task -> StudyFolder.delete(file(task + ".json")));
    } else if (!accepted.cluster().equals(clusters)) {
      writeIndex(accepted.cluster(), tasks);
    }
    return response;
  }

  private void writeIndex(String cluster, List<List<PlannedRun>> tasks) {
    ObjectNode index = StudyFormat.versioned().put("cluster", cluster);
    ArrayNode keys = index.putArray("tasks");
    for (List<PlannedRun> task : tasks) {
      task.stream().map(PlannedRun::key).forEach(keys.addArray()::add);
    }
    AtomicFiles.replace(file("tasks.json"), index.toString());
  }

  /**
   * Reads {@code tasks.json}, or returns an empty object while the submission is still being
   * written.
   */
  private JsonNode index() {
    return Files.exists(file("tasks.json"))
        ? StudyFormat.readVersioned(file("tasks.json"))
        : JsonFiles.object();
  }

  public List<List<String>> keysByTask() {
    return keysIn(index());
  }

  private static List<List<String>> keysIn(JsonNode index) {
    return index
        .path("tasks")
        .valueStream()
        .map(task -> task.valueStream().map(JsonNode::asText).toList())
        .toList();
  }

  /** Returns the last lines of a task's log, or a sentence that says why there is no log. */
  public String endOfLog(int task) {
    Path log = Files.exists(file(task + ".log")) ? file(task + ".log") : file("refused.txt");
    try (RandomAccessFile in = new RandomAccessFile(log.toFile(), "r")) {
      byte[] end = new byte[(int) Math.min(LOG_BYTES, in.length())];
      in.seek(in.length() - end.length);
      in.readFully(end);
      List<String> lines = new String(end, StandardCharsets.UTF_8).lines().toList();
      return "The end of "
          + studyFolder.path().relativize(log)
          + ":\n"
          + String.join("\n", lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size()));
    } catch (IOException e) {
      return "It left no log: it never started, or its node cannot write in the folder.";
    }
  }

  private Path file(String name) {
    return studyFolder.path().resolve(inFolder()).resolve(name);
  }
}
