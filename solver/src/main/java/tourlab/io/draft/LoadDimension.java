package tourlab.io.draft;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.core.Suggestion;
import tourlab.io.file.InputLocation;
import tourlab.io.unit.Amount;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * One kind of load, such as the volume, as a file states it.
 *
 * @param amounts an amount for each node, with the depot's first
 * @param capacity what a vehicle holds of this load; null if the file does not say
 */
@Internal
public record LoadDimension(String name, List<Amount> amounts, @Nullable LocatedAmount capacity) {
  /** Returns the name of a load that a file gives only by its index, which is 0 for the demand. */
  public static String nameAt(int index) {
    return index == 0 ? "demand" : "load " + (index + 1);
  }

  /** Returns the refusal of a capacity for a load of which a table has no amounts. */
  public static InputException refuseWithoutColumn(InputLocation where, String evidence) {
    return where.refuse(
        "%s means several kinds of load, but no column was found for it. Add a column with its unit"
            + " in the header, give a column the role load with %s, or delete that capacity.",
        evidence, Suggestion.COLUMN);
  }
}
