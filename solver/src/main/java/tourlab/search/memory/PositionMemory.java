package tourlab.search.memory;

import java.util.List;
import tourlab.problem.Internal;
import tourlab.search.run.Individual;
import tourlab.search.run.Run;
import tourlab.search.setting.Setting;

/** The paper's ECM as a guide: how often losers have each node at each position. */
@Internal
public final class PositionMemory implements Guide {
  private final Run run;
  private final double alpha;
  private final int clearPeriod;
  private Losers ecm = Losers.EMPTY;

  // The column last turned to: its values by node, their sum, and the nodes that have one.
  private final double[] column;
  private double sum;
  private int[] present = new int[0];
  private int presentCount;

  public PositionMemory(Run run) {
    this.run = run;
    alpha = run.settings.number(Setting.ECM_ALPHA);
    clearPeriod =
        run.settings.heededIf(alpha > 0, () -> run.settings.integer(Setting.ECM_CLEAR_PERIOD));
    column = new double[run.network.customers + 1];
  }

  @Override
  public boolean clearIfDue(int period) {
    // Due if a multiple of its period has come since the last housekeeping.
    boolean due = clearPeriod > 0 && run.generation % clearPeriod < period;
    ecm = due ? Losers.EMPTY : ecm;
    return due;
  }

  @Override
  public boolean update(List<Individual> losers) {
    ecm = alpha > 0 ? ecm.updated(losers.stream().map(Individual::flat).toList(), alpha) : ecm;
    return alpha > 0;
  }

  @Override
  public int turnTo(int customer, int position) {
    for (int i = 0; i < presentCount; i++) {
      column[present[i]] = 0;
    }
    if (present.length < ecm.losers()) {
      present = new int[2 * ecm.losers()];
    }
    sum = ecm.addColumn(position + 1, column);
    presentCount = ecm.nodesIn(position + 1, present);
    int[] best = run.eldersBest().flat();
    return run.routes.after(customer) == (position + 1 < best.length ? best[position + 1] : 0)
        ? 1
        : 0;
  }

  @Override
  public double share(int follower) {
    return sum == 0 ? 0 : column[follower] / sum;
  }

  @Override
  public Losers ecm() {
    return ecm;
  }

  @Override
  public void restore(Losers saved) {
    ecm = saved;
  }
}
