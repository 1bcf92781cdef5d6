/** What every reader makes, and the rules that all share: units, constraints, plausibility. */
@NullMarked
package tourlab.io.draft;

import org.jspecify.annotations.NullMarked;
