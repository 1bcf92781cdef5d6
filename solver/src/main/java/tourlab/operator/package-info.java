/** The parts of the search, and the working routes, population and ECM that they act on. */
@NullMarked
package tourlab.operator;

import org.jspecify.annotations.NullMarked;
