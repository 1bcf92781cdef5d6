package tourlab.problem;

import java.lang.annotation.Documented;

/**
 * Marks what is public only because another Tourlab package needs it. It is not part of the API,
 * and may change in any release.
 */
@Documented
public @interface Internal {}
