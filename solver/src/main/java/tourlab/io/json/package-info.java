/** Problems as JSON: Tourlab's own, VROOM's, and lists of places. */
@NullMarked
package tourlab.io.json;

import org.jspecify.annotations.NullMarked;
