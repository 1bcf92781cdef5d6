package tourlab.engine.algorithm;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.algorithm.CallKind;
import tourlab.search.run.Individual;

/**
 * The calls of one generation, which are numbered from 1. Two solutions may be equal and yet have
 * different histories, so the log tracks the solutions that it hands out by identity.
 */
@Internal
public final class CallLog {
  /** Above this many calls, a search through the log would be slower than an index. */
  private static final int INDEX_FROM = 16;

  public final long generation;

  /** The populations with which the generation began. */
  public final Populations start;

  public final List<Entry> entries = new ArrayList<>();

  /** The populations after the last finished call. */
  public Populations now;

  /** The call that has begun and not finished, if any. */
  public @Nullable CallHeader pending;

  /** The individuals whose solutions the algorithm's state held when the generation began. */
  final List<Individual> kept;

  /** The individuals that the calls have made. */
  private final List<Individual> made = new ArrayList<>();

  /** The result of {@link #parentOf} for each finished call. */
  private final List<@Nullable Individual> parents = new ArrayList<>();

  private @Nullable IdentityHashMap<Solution, Individual> index;

  /**
   * A finished call.
   *
   * @param after the populations after the call, or null if it did not change them
   */
  public record Entry(
      @JsonProperty("call") CallHeader header,
      @JsonProperty("result") CallResult result,
      @JsonProperty("after") @Nullable Populations after) {}

  CallLog(long generation, Populations start, List<Individual> kept) {
    this.generation = generation;
    this.start = start;
    this.kept = kept;
    now = start;
  }

  @SuppressWarnings("ReferenceEquality")
  void add(Entry entry) {
    entries.add(entry);
    parents.add(parentOf(entries.size()));
    pending = null;
    if (entry.header().kind().makesSolution()) {
      remember(Objects.requireNonNull(entry.result().individual()));
    }
    if (entry.after() != null) {
      if (entry.after().best() != now.best()) {
        remember(entry.after().best());
      }
      now = entry.after();
    }
  }

  private void remember(Individual individual) {
    made.add(individual);
    if (index != null) {
      index.put(individual.solution(), individual);
    }
  }

  /** Returns the individual that holds this very solution, or null if the run did not make it. */
  @Nullable Individual find(Solution solution) {
    if (index == null && made.size() > INDEX_FROM) {
      IdentityHashMap<Solution, Individual> all = new IdentityHashMap<>();
      made.forEach(individual -> all.put(individual.solution(), individual));
      index = all;
    }
    Individual found = index != null ? index.get(solution) : Populations.find(made, solution);
    found = found != null ? found : start.find(solution);
    return found != null ? found : Populations.find(kept, solution);
  }

  /** Returns every individual that the generation began with or has made. */
  public List<Individual> individuals() {
    List<Individual> all = new ArrayList<>(made);
    Collections.reverse(all);
    all.addAll(start.all());
    all.addAll(kept);
    return all;
  }

  /** Returns the number of calls that have begun. */
  public int size() {
    return entries.size() + (pending == null ? 0 : 1);
  }

  public CallHeader header(int number) {
    return number <= entries.size()
        ? entries.get(number - 1).header()
        : Objects.requireNonNull(pending);
  }

  /** Returns the call of this generation that made an individual, or 0 if it is older. */
  public int callThatMade(Individual individual) {
    return individual.birthGeneration() == generation ? individual.ancestry().last().call() : 0;
  }

  /** Returns the call of this generation that made a call's first input, or 0 if none did. */
  public int parentCall(int number) {
    List<Individual> inputs = header(number).inputs();
    return inputs.isEmpty() ? 0 : callThatMade(inputs.get(0));
  }

  /** Returns the calls that led to a call's result, oldest first, ending with that call. */
  public List<Integer> lineageOf(int number) {
    List<Integer> calls = new ArrayList<>();
    for (int call = number; call > 0; call = parentCall(call)) {
      calls.add(call);
    }
    Collections.reverse(calls);
    return calls;
  }

  /**
   * Returns the individual of an earlier generation from which a call's result descends, or null if
   * it descends from a construction.
   */
  public @Nullable Individual parentOf(int number) {
    List<Individual> inputs = header(number).inputs();
    int parentCall = parentCall(number);
    return parentCall > 0 ? parents.get(parentCall - 1) : inputs.isEmpty() ? null : inputs.get(0);
  }

  /** Returns an individual's latest ancestor from an earlier generation, which may be itself. */
  public Optional<Individual> parentOf(Individual individual) {
    int call = callThatMade(individual);
    return Optional.ofNullable(call == 0 ? individual : parentOf(call));
  }

  /** Returns whether a call has found a new best solution. */
  public boolean foundNewBest() {
    return now.best().fitness().betterThan(start.best().fitness());
  }

  /** Returns whether a call has restarted the search. */
  public boolean restarted() {
    for (Entry entry : entries) {
      if (entry.header().kind() == CallKind.RESTART) {
        return true;
      }
    }
    return false;
  }

  /** Returns the latest individual that a call made, chose or placed, or else the best one. */
  public Individual latest() {
    for (int number = entries.size(); number > 0; number--) {
      Individual individual = entries.get(number - 1).result().individual();
      if (individual != null) {
        return individual;
      }
    }
    return now.best();
  }

  /** Returns a hash of all calls and their results, by which a replay can be checked. */
  public long signature() {
    long signature = 0;
    for (Entry entry : entries) {
      Individual result = entry.result().individual();
      signature = 31 * signature + entry.header().fingerprint();
      signature = 31 * signature + (result == null ? 0 : result.solution().signature());
      signature = 31 * signature + entry.result().count();
    }
    return signature;
  }
}
