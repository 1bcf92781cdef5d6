/** Tables of customers, with an account of each line, column and kind of stop. */
@NullMarked
package tourlab.io.table;

import org.jspecify.annotations.NullMarked;
