/** The steps of mutation and local search, which the built-in loop and algorithms share. */
@NullMarked
package tourlab.engine.phase;

import org.jspecify.annotations.NullMarked;
