package tourlab.search.run;

import tourlab.core.FacadeAccess;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.search.setting.Setting;
import tourlab.search.setting.SettingReader;

/**
 * The settings that depend on the size of the instance.
 *
 * @param sizeFactor 1 for up to {@code largeFrom} customers, and above that {@code largeFrom}
 *     divided by the number of customers
 * @param walkShare the share of the budget for the walk, which approaches 1 on large instances
 */
@Internal
public record ScaledSettings(double sizeFactor, double walkShare) {
  /**
   * If types may serve only some customers, the walk is as long as for this many times the size.
   */
  private static final double RESTRICTED_SIZE = 6;

  public static ScaledSettings of(SettingReader settings, Instance instance) {
    int customers = instance.customers();
    double share = settings.number(Setting.WALK_SHARE);
    int largeFrom =
        settings.recordingIf(share > 0 && share < 1, () -> settings.integer(Setting.LARGE_FROM));
    double sizeFactor =
        largeFrom == 0 || customers <= largeFrom ? 1 : (double) largeFrom / customers;
    double rest =
        FacadeAccess.delegateOf(instance).fleet().restricted && largeFrom > 0
            ? Math.min(1, largeFrom / (RESTRICTED_SIZE * customers))
            : sizeFactor;
    return new ScaledSettings(sizeFactor, share == 0 ? 0 : share + (1 - share) * (1 - rest));
  }
}
