/** The search as a state machine that can be stepped, watched, forked and rewound. */
@NullMarked
package tourlab.engine;

import org.jspecify.annotations.NullMarked;
