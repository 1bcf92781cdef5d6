/**
 * For those who write and read tutorials: help on any value, and exercises that check themselves.
 */
@NullMarked
package tourlab.teach;

import org.jspecify.annotations.NullMarked;
