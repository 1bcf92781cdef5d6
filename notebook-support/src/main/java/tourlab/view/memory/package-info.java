/** The pictures of flat forms, the ECM, its updates, and the decisions of EVL. */
@NullMarked
package tourlab.view.memory;

import org.jspecify.annotations.NullMarked;
