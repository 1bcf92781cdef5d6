package tourlab.core;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Checks and messages for the arguments of public methods. A cell is not checked for nulls. */
@Internal
public final class Arguments {
  private Arguments() {}

  /**
   * The argument, unless it is null, or is a collection or an array that holds a null.
   *
   * @param name the parameter's name
   */
  public static <T> T given(@Nullable T argument, String name) {
    if (argument == null) {
      // JShell keeps a variable whose initializer threw, with the value null.
      throw new IllegalArgumentException(
          "The argument \""
              + name
              + "\" is null. If it is a variable, check that the cell that sets it ran without an"
              + " error.");
    } else if (argument instanceof Object[] items) {
      given(Arrays.asList(items), name);
    } else if (argument instanceof Collection<?> items) {
      int index = 0;
      for (Object item : items) {
        if (item == null) {
          throw new IllegalArgumentException(
              "The argument \""
                  + name
                  + "\" holds null at index "
                  + index
                  + ". Give a value there.");
        }
        index++;
      }
    }
    return argument;
  }

  /** The message for a number that is none of the nodes, which include the depot. */
  public static String noNode(int node, int nodes) {
    return "There is no node "
        + node
        + ": the depot is 0, and "
        + (nodes > 2
            ? "the customers are 1 to " + (nodes - 1)
            : nodes == 2 ? "the only customer is 1" : "there are no customers")
        + ".";
  }

  /** The message for an index that is not among {@code count} things, numbered from 0. */
  public static String noIndex(String noun, int index, int count) {
    return "There is no "
        + noun
        + " "
        + index
        + (count > 1
            ? ": they are numbered 0 to " + (count - 1) + "."
            : count == 1 ? ": the only one is 0." : ": there are none.");
  }
}
