/** Finds an instance by its name, and downloads it if need be. */
@NullMarked
package tourlab.io.catalog;

import org.jspecify.annotations.NullMarked;
