/** Instance and solution files, the catalog, and checkpoints. */
@NullMarked
package tourlab.io;

import org.jspecify.annotations.NullMarked;
