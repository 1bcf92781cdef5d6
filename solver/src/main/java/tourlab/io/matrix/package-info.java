/** Road matrices: square tables, lists of legs, and the answers of routing services. */
@NullMarked
package tourlab.io.matrix;

import org.jspecify.annotations.NullMarked;
