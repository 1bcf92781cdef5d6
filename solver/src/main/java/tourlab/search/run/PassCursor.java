package tourlab.search.run;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;
import tourlab.problem.Solution;

/**
 * The position and the counts of the current pass of local search. Keeping them as data lets a pass
 * pause after any move, and be saved in a checkpoint.
 */
@Internal
public final class PassCursor {
  /**
   * The number of the pass's first customer, minus one. String removal keeps its current centre
   * here.
   */
  @JsonProperty("offset")
  public int offset;

  /**
   * How many customers the pass has finished. For a user's own search, it counts the calls instead.
   */
  @JsonProperty("done")
  public int done;

  /** The index of the current customer's next candidate move. */
  @JsonProperty("slot")
  public int nextCandidate;

  /** The routes' change count when the pass started on the current customer. */
  @JsonProperty("turnBegan")
  public int changeCountAtCustomer;

  /** The number of moves that the pass has priced. */
  @JsonProperty("tried")
  public long tried;

  @JsonProperty("applied")
  public long applied;

  /** Whether the pass has made its one random move, after which it ends. */
  @JsonProperty("gambled")
  public boolean madeRandomMove;

  /** The best solution of the pass, for a user's search that may move on to worse solutions. */
  @JsonProperty("kept")
  public @Nullable Solution bestOfPass;

  public PassCursor copy() {
    PassCursor copy = new PassCursor();
    copy.offset = offset;
    copy.done = done;
    copy.nextCandidate = nextCandidate;
    copy.changeCountAtCustomer = changeCountAtCustomer;
    copy.tried = tried;
    copy.applied = applied;
    copy.madeRandomMove = madeRandomMove;
    copy.bestOfPass = bestOfPass;
    return copy;
  }

  void reset(int newOffset) {
    offset = newOffset;
    done = 0;
    nextCandidate = 0;
    changeCountAtCustomer = 0;
    tried = 0;
    applied = 0;
    madeRandomMove = false;
    bestOfPass = null;
  }

  /** Returns the current customer. The pass wraps round from the last customer to the first. */
  public int customer(int customers) {
    return customer(customers, 0);
  }

  /** Returns the current customer of a pass that finished some earlier sweeps' customers first. */
  public int customer(int customers, int earlier) {
    int index = offset + done - earlier;
    return 1 + (index < customers ? index : index - customers);
  }
}
