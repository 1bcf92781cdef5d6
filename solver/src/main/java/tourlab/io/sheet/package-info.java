/** Rows of cells from CSV, workbooks and JSON, with no meaning given to them yet. */
@NullMarked
package tourlab.io.sheet;

import org.jspecify.annotations.NullMarked;
