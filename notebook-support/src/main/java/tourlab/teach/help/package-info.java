/** Finds a type's members and their Javadoc, in the source that the jar carries. */
@NullMarked
package tourlab.teach.help;

import org.jspecify.annotations.NullMarked;
