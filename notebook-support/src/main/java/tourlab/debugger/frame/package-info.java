/** All that a panel shows, as data. The browser draws it and decides nothing. */
@NullMarked
package tourlab.debugger.frame;

import org.jspecify.annotations.NullMarked;
