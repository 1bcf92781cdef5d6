/** The debugger's panel. It knows no kernel. */
@NullMarked
package tourlab.debugger;

import org.jspecify.annotations.NullMarked;
