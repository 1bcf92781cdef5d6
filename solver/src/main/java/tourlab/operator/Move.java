package tourlab.operator;

/**
 * A local search by one move on pairs of customers. The examples apply each move to customers 8 and
 * 4 of the routes {@code 1 5 8 2 | 3 4 7}.
 */
public final class Move extends LocalSearch {
  /** Reverses from one to the other, across the depot if need be: {@code 1 5 4 3 | 2 8 7}. */
  public static final Move REVERSE = builtIn("reverse", new ReverseRule());

  /** Swaps the two: {@code 1 5 4 2 | 3 8 7}. */
  public static final Move SWAP = builtIn("swap", new SwapRule());

  /** Swaps the route tails that begin with them: {@code 1 5 4 7 | 3 8 2}. */
  public static final Move SWAP_TAILS = builtIn("swap-tails", new TailsRule());

  /** Swaps the route heads that end with them: {@code 3 4 2 | 1 5 8 7}. */
  public static final Move SWAP_HEADS = builtIn("swap-heads", new HeadsRule());

  /** Moves the second behind the first: {@code 1 5 8 4 2 | 3 7}. */
  public static final Move RELOCATE = builtIn("relocate", new RelocateRule(1));

  /** Moves the second and its follower behind the first: {@code 1 5 8 4 7 2 | 3}. */
  public static final Move OR_OPT = builtIn("or-opt", new RelocateRule(2));

  /** Swaps the routes of the two, and puts each at the cheapest place in its new route. */
  public static final Move SWAP_STAR = builtIn("swap-star", new SwapStarRule());

  private final Change change;

  /** What a move would do, before it is made. */
  @FunctionalInterface
  public interface Price {
    /**
     * The change in distance: negative for a gain, and infinite or NaN if the move is not possible.
     */
    double of(Routes routes, int one, int other);
  }

  /** Makes a move. */
  @FunctionalInterface
  public interface Change {
    void apply(Routes routes, int one, int other);
  }

  private Move(String name, Pass pass, Change change, Object... code) {
    super(name, pass, code);
    this.change = change;
  }

  private static Move builtIn(String name, Rule rule) {
    return new Move(name, new PairPass(rule), rule::applyToCustomers);
  }

  /**
   * Your own move. A pass prices it for each customer with each of its nearest customers, and keeps
   * it where the fitness improves. The engine checks the price and minds the capacity.
   */
  public static Move of(String name, Price price, Change change) {
    CustomPass pass = new CustomPass(new Guard(KIND, name), price, change);
    return new Move(name, pass, pass::applyIfPossible, price, change);
  }

  /** Makes the move on two customers; nothing happens if it is not possible for them. */
  void apply(Routes routes, int one, int other) {
    if (routes.checked(one) != routes.checked(other)) {
      change.apply(routes, one, other);
    }
  }
}
