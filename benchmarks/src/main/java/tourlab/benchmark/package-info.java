/** Measurements of speed and memory. */
@NullMarked
package tourlab.benchmark;

import org.jspecify.annotations.NullMarked;
