/** The benchmark formats: TSPLIB, CVRPLIB and files of bare numbers. */
@NullMarked
package tourlab.io.tsplib;

import org.jspecify.annotations.NullMarked;
