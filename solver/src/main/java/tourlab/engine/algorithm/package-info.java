/** Runs an algorithm's function, and carries out its calls one step at a time. */
@NullMarked
package tourlab.engine.algorithm;

import org.jspecify.annotations.NullMarked;
