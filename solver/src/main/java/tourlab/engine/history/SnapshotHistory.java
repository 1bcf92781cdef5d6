package tourlab.engine.history;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import tourlab.engine.scheme.Search;
import tourlab.engine.scheme.Snapshot;
import tourlab.problem.InputException;
import tourlab.search.run.AncestorRecord;
import tourlab.search.run.Individual;
import tourlab.search.run.OperatorCounters;
import tourlab.search.setting.Settings;

/**
 * Keeps the snapshots from which any generation can be replayed. They are evenly spaced in work,
 * because work is what a replay costs. When there are too many, the spacing doubles, so the memory
 * is bounded however long the run is. The positions of the snapshots never affect the search.
 */
final class SnapshotHistory {
  private static final int MAX_SNAPSHOTS = 1024;
  private static final int MIN_SNAPSHOTS = 4;
  private static final int MAX_RECENT = 24;

  /**
   * The total number of customer visits that the snapshots may hold. A visit takes about 12 bytes,
   * so this is 6% of the heap, and at most about 300 MB.
   */
  private static final long VISIT_BUDGET =
      Math.min(24_000_000, Runtime.getRuntime().maxMemory() / 200);

  /** The memory that one number in an operator's state takes, measured in customer visits. */
  private static final long VISITS_PER_STATE_CELL = 4;

  /**
   * The initial state, and the state after each change of settings. A replay restores each in turn.
   */
  private final List<Snapshot> origins;

  /**
   * The evenly spaced snapshots, by generation. They survive a rewind, so that going forwards again
   * is as quick as going back.
   */
  private final TreeMap<Long, SizedSnapshot> sparse = new TreeMap<>();

  /**
   * Snapshots near the targets of recent replays, by generation, with the least recently saved
   * first. They make the next step back quick.
   */
  private final Map<Long, Snapshot> recent = new LinkedHashMap<>();

  private long spacing = 4000;
  private long visits;

  /** A snapshot, with the size of its operators' state measured in customer visits. */
  private record SizedSnapshot(Snapshot snapshot, long stateVisits) {
    /**
     * Returns the number of visits that this snapshot does not share with a snapshot of an earlier
     * generation.
     */
    long visitsSince(long generation) {
      long sum = stateVisits;
      for (Individual individual : snapshot.individuals()) {
        if (individual.birthGeneration() > generation) {
          sum += individual.solution().instance().customers();
        }
      }
      return sum;
    }
  }

  SnapshotHistory(List<Snapshot> origins) {
    this.origins = new ArrayList<>(origins);
  }

  /** Returns a copy without the snapshots after a generation. */
  SnapshotHistory copyThrough(long generation) {
    SnapshotHistory copy = new SnapshotHistory(origins);
    copy.sparse.putAll(sparse);
    copy.recent.putAll(recent);
    copy.spacing = spacing;
    copy.forgetAfter(generation);
    return copy;
  }

  /** Adds an origin. It may lie before others, if an algorithm's generation has begun again. */
  void addOrigin(Snapshot origin) {
    origins.removeIf(earlier -> earlier.timeOrder() > origin.timeOrder());
    origins.add(origin);
  }

  /**
   * Returns the latest origins that can be replayed with the custom operators of these settings.
   */
  List<Snapshot> originsReplayableWith(Settings config) {
    int first = origins.size();
    while (first > 0
        && config
            .customOperators()
            .containsAll(origins.get(first - 1).config().customOperators())) {
      first--;
    }
    return List.copyOf(origins.subList(first, origins.size()));
  }

  /**
   * Returns the changes of settings that come after a snapshot taken at the end of a generation.
   */
  List<Snapshot> originsAfter(Snapshot start) {
    return origins.stream().filter(origin -> origin.timeOrder() > start.timeOrder()).toList();
  }

  /** Takes a snapshot if enough work has been done since the previous one. */
  void generationEnded(Search search) {
    Map.Entry<Long, SizedSnapshot> last = sparse.floorEntry(search.generation);
    if (search.run.work - (last == null ? 0 : last.getValue().snapshot().work()) < spacing) {
      return;
    }
    long cells = 0;
    for (OperatorCounters counters : search.run.counters.all()) {
      cells += counters.state.size();
    }
    SizedSnapshot kept = new SizedSnapshot(search.save(), VISITS_PER_STATE_CELL * cells);
    sparse.put(search.generation, kept);
    visits += kept.visitsSince(last == null ? 0 : last.getKey());
    while (sparse.size() > (visits > VISIT_BUDGET ? MIN_SNAPSHOTS : MAX_SNAPSHOTS)) {
      thinOut();
    }
  }

  private void thinOut() {
    spacing *= 2;
    long last = 0;
    for (Iterator<SizedSnapshot> iterator = sparse.values().iterator(); iterator.hasNext(); ) {
      long work = iterator.next().snapshot().work();
      if (work - last < spacing) {
        iterator.remove();
      } else {
        last = work;
      }
    }
    recount();
  }

  private void recount() {
    visits = 0;
    long last = 0;
    for (SizedSnapshot kept : sparse.values()) {
      visits += kept.visitsSince(last);
      last = kept.snapshot().generation();
    }
  }

  void keepRecent(Search search) {
    recent.remove(search.generation);
    recent.put(search.generation, search.save());
    if (recent.size() > MAX_RECENT) {
      recent.remove(recent.keySet().iterator().next());
    }
  }

  /**
   * Returns the latest state from which the end of a generation can be replayed.
   *
   * @param minLead the least number of generations by which a snapshot must precede the target;
   *     this does not apply to origins
   */
  Snapshot latestBefore(long generation, int minLead) {
    Stream<Snapshot> snapshots =
        Stream.concat(
                Stream.ofNullable(sparse.floorEntry(generation - minLead))
                    .map(entry -> entry.getValue().snapshot()),
                recent.values().stream())
            .filter(snapshot -> snapshot.generation() <= generation - minLead);
    // The origins come last, because an origin supersedes a snapshot of the same moment.
    return Stream.concat(snapshots, origins.stream())
        .filter(snapshot -> snapshot.timeOrder() <= 2 * generation)
        .reduce((one, other) -> other.timeOrder() >= one.timeOrder() ? other : one)
        .orElseThrow(
            () ->
                new InputException(
                    "Cannot rewind to generation "
                        + generation
                        + ": it was run with an operator of your own that had been replaced when"
                        + " the checkpoint was saved."));
  }

  /** Returns the individual that a record describes, if it survived until the next snapshot. */
  Optional<Individual> find(AncestorRecord ancestor) {
    return Stream.ofNullable(sparse.ceilingEntry(ancestor.generation()))
        .flatMap(entry -> entry.getValue().snapshot().individuals().stream())
        .filter(individual -> individual.ancestry().last().equals(ancestor))
        .findFirst();
  }

  void forgetLastOrigins(int count) {
    origins.subList(origins.size() - count, origins.size()).clear();
  }

  /** Forgets the snapshots after a generation, because the search takes another course. */
  void forgetAfter(long generation) {
    sparse.tailMap(generation, false).clear();
    recent.keySet().removeIf(kept -> kept > generation);
    recount();
  }
}
