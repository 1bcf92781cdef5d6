/** The problem and its answers: instances, distances, solutions and fitness. */
@NullMarked
package tourlab.problem;

import org.jspecify.annotations.NullMarked;
