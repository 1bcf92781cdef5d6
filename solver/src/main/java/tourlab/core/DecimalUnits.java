package tourlab.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * Amounts by node and a limit on their total, scaled to integers (fixed-point numbers). Fractional
 * amounts then add up without rounding error, in any order.
 */
@Internal
public final class DecimalUnits {
  /** The scaled amount of each node. */
  public final long[] amounts;

  /** The scaled limit. */
  public final long limit;

  private final double unitsPerAmount;

  /**
   * Scales the amounts and their limit.
   *
   * @param magnitude the number that must keep within twelve digits
   */
  public DecimalUnits(double[] byNode, double limit, double magnitude) {
    int decimals = decimals(byNode, limit, magnitude);
    unitsPerAmount = BigDecimal.ONE.movePointRight(decimals).doubleValue();
    this.limit = units(limit, decimals, RoundingMode.CEILING);
    amounts =
        Arrays.stream(byNode).mapToLong(d -> units(d, decimals, RoundingMode.FLOOR)).toArray();
  }

  private static int decimals(double[] byNode, double limit, double magnitude) {
    int needed = Math.max(0, exact(limit).scale());
    for (double amount : byNode) {
      if (amount != Math.rint(amount)) {
        needed = Math.max(needed, exact(amount).scale());
      }
    }
    return Math.min(needed, 12 - (exact(magnitude).precision() - exact(magnitude).scale()));
  }

  private static BigDecimal exact(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros();
  }

  private static long units(double amount, int decimals, RoundingMode mode) {
    // Rounding to fifteen digits removes a computed amount's binary error, so 0.7 + 0.1 counts as
    // 0.8.
    return decimals == 0 && amount == Math.rint(amount)
        ? (long) amount
        : BigDecimal.valueOf(amount)
            .round(new MathContext(15))
            .movePointRight(decimals)
            .setScale(0, mode)
            .longValue();
  }

  /** Converts a scaled amount to the user's unit. */
  public double toAmount(long units) {
    return units / unitsPerAmount;
  }

  /** Returns whether no amount is negative, so that a further stop never lowers a total. */
  public boolean neverFalls() {
    return Arrays.stream(amounts).allMatch(amount -> amount >= 0);
  }
}
