package tourlab.operator;

import java.util.List;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * A named part of the search. The engine drives the loops and an operator only decides, so one that
 * is typed into a cell is stepped, counted and drawn like a built-in one. An operator must keep no
 * state and draw only on the random generator that it is given, or a rewind cannot repeat it.
 */
public abstract sealed class Operator
    permits Construction, Mutation, LocalSearch, Selection, Reinsertion {
  private final String name;
  private final List<Object> code;

  Operator(String name, Object... code) {
    if (name.isBlank()) {
      throw new InputException("An operator needs a name.");
    }
    this.name = name;
    this.code = List.of(code);
  }

  /** The name in settings, statistics and pictures. */
  public final String name() {
    return name;
  }

  /** What part it plays: "construction", "mutation", "local search" and so on. */
  public abstract String kind();

  /** The user's functions; none for a built-in operator. */
  @Internal
  public final List<Object> code() {
    return code;
  }

  @Override
  public final String toString() {
    return name;
  }
}
