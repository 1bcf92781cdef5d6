package tourlab.operator;

import java.util.List;

/** The built-in operators. */
public final class Operators {
  private static final List<Operator> BUILT_IN =
      List.of(
          Construction.RANDOM_ORDER,
          Construction.NEAREST_NEIGHBOUR,
          Construction.SAVINGS,
          Selection.TOURNAMENT,
          Mutation.SWAP,
          Mutation.REVERSE,
          Mutation.SUB_TOURS,
          Mutation.ROUTE_EXCHANGE,
          Move.REVERSE,
          Move.SWAP,
          Move.SWAP_TAILS,
          Move.SWAP_HEADS,
          Move.RELOCATE,
          Move.OR_OPT,
          Move.SWAP_STAR,
          LocalSearch.RUIN_AND_RECREATE,
          Reinsertion.HAMMING,
          Reinsertion.WORST,
          Reinsertion.KEEP_APART);

  private Operators() {}

  /** All of them, in the order of a generation's phases. */
  public static List<Operator> builtIn() {
    return BUILT_IN;
  }
}
