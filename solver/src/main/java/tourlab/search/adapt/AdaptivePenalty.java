package tourlab.search.adapt;

import tourlab.problem.Internal;
import tourlab.search.run.Account;
import tourlab.search.run.Ledger;
import tourlab.search.run.Run;
import tourlab.search.setting.Setting;

/** Raises the weight while too few descendants are feasible, and lowers it while too many are. */
@Internal
public final class AdaptivePenalty implements Tariff {
  /** The generations between changes, each of which makes the local searches begin afresh. */
  private static final int PERIOD = 10;

  /** The weight stays within this factor of where it began. */
  private static final double RANGE = 1e6;

  private static final String WEIGHT = "weight";
  private static final String FEASIBLE = "feasible";

  private final Run run;
  private final Account account;
  private final double first;
  private final double aim;

  public AdaptivePenalty(Run run, Account account) {
    this.run = run;
    this.account = account;
    first = Tariff.fixed(run).weight();
    aim = run.settings.heededIf(first > 0, () -> run.settings.number(Setting.FEASIBLE_SHARE));
  }

  @Override
  public double weight() {
    Ledger state = account.state;
    double weight = state.get(WEIGHT, first);
    if (account.heard != null) {
      state.add(FEASIBLE, 0, Ledger.NONE, account.heard.feasible() ? 1 : 0);
      if (run.generation % PERIOD == 1) {
        weight *= StrictMath.exp(aim - state.get(FEASIBLE, 0, Ledger.NONE) / PERIOD);
        weight = Math.max(first / RANGE, Math.min(first * RANGE, weight));
        state.set(FEASIBLE, 0, Ledger.NONE, 0);
      }
    }
    state.set(WEIGHT, weight);
    return weight;
  }
}
