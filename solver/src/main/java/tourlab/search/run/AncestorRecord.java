package tourlab.search.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tourlab.problem.Fitness;
import tourlab.problem.Internal;

/**
 * One ancestor in a lineage, with the components of the public {@code Ancestor}.
 *
 * @param call the number of the algorithm's call that made the ancestor, or 0
 */
@Internal
public record AncestorRecord(
    @JsonProperty("generation") long generation,
    @JsonProperty("origin") String origin,
    @JsonProperty("fitness") Fitness fitness,
    @JsonProperty("mutationGain") double mutationGain,
    @JsonProperty("localSearchGains") Map<String, Double> localSearchGains,
    @JsonProperty("call") @JsonInclude(JsonInclude.Include.NON_DEFAULT) int call) {
  /** Creates a record of the built-in loop, which makes no calls. */
  public AncestorRecord(
      long generation,
      String origin,
      Fitness fitness,
      double mutationGain,
      Map<String, Double> localSearchGains) {
    this(generation, origin, fitness, mutationGain, localSearchGains, 0);
  }

  /**
   * When a lineage reaches twice this length, this many of its oldest ancestors are summarised in
   * one record. The very first ancestor is always kept.
   */
  private static final int SUMMARY_LENGTH = 1000;

  /**
   * Returns the lineage with the child appended. Old ancestors are summarised to bound its length.
   */
  public static PersistentList<AncestorRecord> extend(
      PersistentList<AncestorRecord> lineage, AncestorRecord child) {
    if (lineage.size() < 2 * SUMMARY_LENGTH) {
      return lineage.plus(child);
    }
    List<AncestorRecord> all = lineage.toList();
    double mutationGain = 0;
    Map<String, Double> gains = new LinkedHashMap<>();
    for (AncestorRecord old : all.subList(1, SUMMARY_LENGTH + 1)) {
      mutationGain += old.mutationGain();
      old.localSearchGains().forEach((name, gain) -> gains.merge(name, gain, Double::sum));
    }
    AncestorRecord last = all.get(SUMMARY_LENGTH);
    PersistentList<AncestorRecord> summarised =
        PersistentList.<AncestorRecord>empty()
            .plus(all.get(0))
            .plus(
                new AncestorRecord(
                    last.generation(), "earlier ancestors", last.fitness(), mutationGain, gains));
    for (AncestorRecord kept : all.subList(SUMMARY_LENGTH + 1, all.size())) {
      summarised = summarised.plus(kept);
    }
    return summarised.plus(child);
  }
}
