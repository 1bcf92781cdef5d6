package tourlab.io.draft;

import tourlab.io.file.InputLocation;
import tourlab.io.file.LocatedInput;
import tourlab.io.unit.Amount;
import tourlab.problem.Internal;

/** An amount, and the place that a refusal of it names. */
@Internal
public record LocatedAmount(Amount amount, InputLocation location) implements LocatedInput {}
