/** Bytes, text and paths of users' files, and where in one a message points. */
@NullMarked
package tourlab.io.file;

import org.jspecify.annotations.NullMarked;
