/** The calls that an algorithm's function makes to the engine, as data. */
@NullMarked
package tourlab.search.algorithm;

import org.jspecify.annotations.NullMarked;
