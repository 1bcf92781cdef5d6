/** How studies and views build their Tablesaw tables. */
@NullMarked
package tourlab.table;

import org.jspecify.annotations.NullMarked;
