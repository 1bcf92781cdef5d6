/** The commands. */
@NullMarked
package tourlab.cli;

import org.jspecify.annotations.NullMarked;
