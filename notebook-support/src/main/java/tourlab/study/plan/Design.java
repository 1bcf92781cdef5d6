package tourlab.study.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tourlab.engine.Engine;
import tourlab.problem.Internal;
import tourlab.study.format.Json;

/** Instances × variants × seeds, as data: the content of {@code study.json}. */
@Internal
public record Design(
    List<Subject> instances, List<Arm> variants, List<Long> seeds, List<String> notes) {
  /** Whether a variant runs on the instance and the seed with these indices. */
  private interface Entries {
    boolean has(int instance, int seed, Arm variant);
  }

  /**
   * A race takes its blocks seed by seed, with the instances mixed, since a list of them is mostly
   * sorted by size or kind.
   */
  private Entries entries() {
    List<String> mixed = instances.stream().map(Subject::digest).sorted().toList();
    int[] place =
        instances.stream().mapToInt(one -> Collections.binarySearch(mixed, one.digest())).toArray();
    return (i, s, variant) -> variant.lane().includes(s * place.length + place[i]);
  }

  /** Every run, in the order of the results' rows. */
  public List<Job> jobs() {
    Entries entries = entries();
    List<Job> jobs = new ArrayList<>();
    for (int i = 0; i < instances.size(); i++) {
      for (Arm variant : variants) {
        for (int s = 0; s < seeds.size() && entries.has(i, s, variant); s++) {
          jobs.add(new Job(instances.get(i), variant, seeds.get(s)));
        }
      }
    }
    return jobs;
  }

  /**
   * Every distinct run, seed by seed, with the variants taking turns to go first. So a machine that
   * slows down does so for all variants alike, and a study that is stopped has whole pairs.
   */
  public List<Job> interleaved() {
    Entries entries = entries();
    Map<String, Job> jobs = new LinkedHashMap<>();
    for (int s = 0; s < seeds.size(); s++) {
      for (int i = 0; i < instances.size(); i++) {
        for (int v = 0; v < variants.size(); v++) {
          Arm variant = variants.get((s + i + v) % variants.size());
          if (entries.has(i, s, variant)) {
            Job job = new Job(instances.get(i), variant, seeds.get(s));
            jobs.putIfAbsent(job.key(), job);
          }
        }
      }
    }
    return List.copyOf(jobs.values());
  }

  public boolean timed() {
    return variants.stream().anyMatch(variant -> variant.limitedBy("seconds"));
  }

  public ObjectNode toJson() {
    ObjectNode json = Json.versioned().put("solver", Engine.VERSION);
    json.putArray("instances").addAll(instances.stream().map(Subject::toJson).toList());
    json.putArray("variants").addAll(variants.stream().map(Arm::toJson).toList());
    seeds.forEach(json.putArray("seeds")::add);
    notes.forEach(json.putArray("notes")::add);
    return json;
  }

  public static Design fromJson(JsonNode json) {
    return new Design(
        json.path("instances").valueStream().map(Subject::fromJson).toList(),
        json.path("variants").valueStream().map(Arm::fromJson).toList(),
        json.path("seeds").valueStream().map(JsonNode::asLong).toList(),
        json.path("notes").valueStream().map(JsonNode::asText).toList());
  }
}
