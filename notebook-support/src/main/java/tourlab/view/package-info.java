/** Pictures, tables and HTML for every value. Knows no kernel. */
@NullMarked
package tourlab.view;

import org.jspecify.annotations.NullMarked;
