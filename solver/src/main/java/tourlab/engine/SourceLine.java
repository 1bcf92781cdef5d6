package tourlab.engine;

/**
 * A line of an algorithm's code.
 *
 * @param file the name of the source, as {@link AlgorithmState.Source#file()} gives it
 * @param number the number of the line in that source, from 1
 * @param text the code on the line; empty if the source cannot be had
 */
public record SourceLine(String file, int number, String text) {
  @Override
  public String toString() {
    return "line " + number + " of " + file;
  }
}
