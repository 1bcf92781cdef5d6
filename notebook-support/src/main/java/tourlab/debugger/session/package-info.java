/** What stands behind a panel: a live engine, or a recording. */
@NullMarked
package tourlab.debugger.session;

import org.jspecify.annotations.NullMarked;
