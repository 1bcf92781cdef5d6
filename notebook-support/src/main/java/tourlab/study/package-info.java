/** Ablation studies: plans, runners and statistics. */
@NullMarked
package tourlab.study;

import org.jspecify.annotations.NullMarked;
