/** The only code that touches JJava or IJava. */
@NullMarked
package tourlab.kernel;

import org.jspecify.annotations.NullMarked;
