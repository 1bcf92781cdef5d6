package tourlab.operator;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tourlab.problem.InputException;
import tourlab.search.local.CompositeNeighbourhood;
import tourlab.search.local.CrossExchangeNeighbourhood;
import tourlab.search.local.Neighbourhood;
import tourlab.search.local.NeighbourhoodPass;
import tourlab.search.local.RelocateNeighbourhood;
import tourlab.search.local.SwapNeighbourhood;
import tourlab.search.local.SwapStarNeighbourhood;
import tourlab.search.local.TwoOptNeighbourhood;
import tourlab.search.local.TwoOptStarHeadsNeighbourhood;
import tourlab.search.local.TwoOptStarNeighbourhood;
import tourlab.search.local.UserMovePass;

/**
 * A local search over one neighbourhood, which is defined by a move on a pair of customers. It
 * applies each improving move as soon as it finds it (first improvement). The examples apply each
 * move to customers 8 and 4 of the routes {@code 1 5 8 2 | 3 4 7}.
 */
public final class Move extends LocalSearch {
  /**
   * 2-opt (Croes, 1958) reverses the segment from one customer to the other. The segment may cross
   * the depot, so that {@code 1 5 8 2 | 3 4 7} becomes {@code 1 5 4 3 | 2 8 7} for customers 8 and
   * 4.
   */
  public static final Move REVERSE =
      new Move(
          "reverse",
          "2-opt: reverses the segment from one customer to another.",
          new TwoOptNeighbourhood());

  /**
   * Swap, or exchange, makes two customers trade places. For customers 8 and 4, {@code 1 5 8 2 | 3
   * 4 7} becomes {@code 1 5 4 2 | 3 8 7}.
   */
  public static final Move SWAP =
      new Move(
          "swap", "Swap (exchange): makes two customers trade places.", new SwapNeighbourhood());

  /**
   * 2-opt* (Potvin and Rousseau, 1995) swaps the route tails that begin with the two customers. For
   * customers 8 and 4, {@code 1 5 8 2 | 3 4 7} becomes {@code 1 5 4 7 | 3 8 2}.
   */
  public static final Move SWAP_TAILS =
      new Move(
          "swap-tails",
          "2-opt*: swaps the route tails that begin with two customers.",
          new TwoOptStarNeighbourhood());

  /**
   * This form of 2-opt* swaps the route heads that end with the two customers. For customers 8 and
   * 4, {@code 1 5 8 2 | 3 4 7} becomes {@code 3 4 2 | 1 5 8 7}.
   */
  public static final Move SWAP_HEADS =
      new Move(
          "swap-heads",
          "2-opt*: swaps the route heads that end with two customers.",
          new TwoOptStarHeadsNeighbourhood());

  /**
   * Relocate, or shift, moves the second customer behind the first. For customers 8 and 4, {@code 1
   * 5 8 2 | 3 4 7} becomes {@code 1 5 8 4 2 | 3 7}.
   */
  public static final Move RELOCATE =
      new Move(
          "relocate",
          "Relocate (shift): moves one customer behind another.",
          new RelocateNeighbourhood(1));

  /**
   * Or-opt (Or, 1976), with segments of two, moves the second customer and its successor behind the
   * first. For customers 8 and 4, {@code 1 5 8 2 | 3 4 7} becomes {@code 1 5 8 4 7 2 | 3}.
   */
  public static final Move OR_OPT =
      new Move(
          "or-opt",
          "Or-opt: moves two consecutive customers behind another customer.",
          new RelocateNeighbourhood(2));

  /**
   * SWAP* (Vidal, 2022) exchanges two customers of different routes, and inserts each at the
   * cheapest position in its new route. For customers 8 and 4, {@code 1 5 8 2 | 3 4 7} may become
   * {@code 1 4 5 2 | 3 7 8}.
   */
  public static final Move SWAP_STAR =
      new Move(
          "swap-star",
          "SWAP*: exchanges two customers between routes, each to its cheapest position.",
          new SwapStarNeighbourhood());

  /**
   * The textbook's 2-opt (Croes, 1958) reverses the segment between two customers of one route. For
   * customers 1 and 8, {@code 1 5 8 2 | 3 4 7} becomes {@code 8 5 1 2 | 3 4 7}. Unlike {@link
   * #REVERSE}, it never joins two routes.
   */
  public static final Move TWO_OPT =
      new Move(
          "2-opt",
          "2-opt within a route: reverses the segment from one customer to another.",
          new TwoOptNeighbourhood(false));

  /**
   * The textbook's 2-opt* (Potvin and Rousseau, 1995) swaps the tails of two routes. It is the same
   * move as {@link #SWAP_TAILS}, under its usual name.
   */
  public static final Move TWO_OPT_STAR =
      new Move(
          "2-opt*",
          "2-opt*: swaps the tails of two routes, as swap-tails does.",
          new TwoOptStarNeighbourhood());

  /**
   * The textbook's Or-opt (Or, 1976) moves a segment of three customers, two or one, which begins
   * with the second customer, behind the first. For customers 3 and 5, {@code 1 5 8 2 | 3 4 7} may
   * become {@code 1 | 3 5 8 2 4 7}. For two given customers, it takes the cheapest length.
   */
  public static final Move OR_OPT_3 =
      new Move(
          "or-opt-3",
          "Or-opt: moves up to three consecutive customers behind another customer.",
          List.of(
              new RelocateNeighbourhood(3),
              new RelocateNeighbourhood(2),
              new RelocateNeighbourhood(1)));

  /**
   * Cross-exchange (Taillard and others, 1997) swaps segments of two routes, each of up to three
   * customers. For customers 5 and 4, {@code 1 5 8 2 | 3 4 7} may become {@code 1 4 2 | 3 5 8 7}.
   * For two given customers, it takes the cheapest lengths.
   */
  public static final Move CROSS_EXCHANGE =
      new Move(
          "cross-exchange",
          "Cross-exchange: swaps segments of up to three customers between two routes.",
          CrossExchangeNeighbourhood.upTo(3));

  /** The neighbourhood of a built-in move; null for a user's move. */
  private final @Nullable CompositeNeighbourhood neighbourhood;

  /** Evaluates a move without applying it (delta evaluation). */
  @FunctionalInterface
  public interface Price {
    /**
     * Returns the change in distance, which is negative for an improvement. If the instance has
     * other costs, the change in cost will do as well, and the engine tries every possible move. It
     * must be infinite or NaN if the move is not possible.
     */
    double of(Routes routes, int one, int other);
  }

  /** Makes a move. The function edits the routes for the two given customers. */
  @FunctionalInterface
  public interface Change {
    void apply(Routes routes, int one, int other);
  }

  /** Evaluates a move as {@link Price} does, and also receives a {@link Context}. */
  @FunctionalInterface
  public interface PriceInContext {
    double of(Routes routes, int one, int other, Context context);
  }

  /** Makes a move as {@link Change} does, and also receives a {@link Context}. */
  @FunctionalInterface
  public interface ChangeInContext {
    void apply(Routes routes, int one, int other, Context context);
  }

  private Move(String name, String description, Neighbourhood neighbourhood) {
    this(name, description, List.of(neighbourhood));
  }

  private Move(String name, String description, List<Neighbourhood> parts) {
    this(name, description, new CompositeNeighbourhood(parts));
  }

  private Move(String name, String description, CompositeNeighbourhood neighbourhood) {
    super(name, description, (run, counters) -> new NeighbourhoodPass(run, name, neighbourhood));
    this.neighbourhood = neighbourhood;
  }

  private Move(String name, PriceInContext price, ChangeInContext change, Object... code) {
    super(
        name,
        context -> {
          Routes readOnly = new Routes(context.run, false);
          Routes editable = new Routes(context.run, true);
          return new UserMovePass(
              context.run,
              name,
              context.guard,
              (one, other) -> price.of(readOnly, one, other, context),
              (one, other) -> change.apply(editable, one, other, context));
        },
        code);
    neighbourhood = null;
  }

  /**
   * Creates your own move. A pass evaluates the move for each customer with each of its nearest
   * customers (a granular neighbourhood), and keeps it wherever the fitness improves. The engine
   * checks the constraints, and verifies that {@code price} agrees with {@code change}.
   */
  public static Move of(String name, Price price, Change change) {
    return new Move(
        name,
        (routes, one, other, context) -> price.of(routes, one, other),
        (routes, one, other, context) -> change.apply(routes, one, other),
        price,
        change);
  }

  /**
   * Creates your own move as {@link #of(String, Price, Change)} does, but passes both functions a
   * {@link Context}.
   */
  public static Move withContext(String name, PriceInContext price, ChangeInContext change) {
    return new Move(name, price, change, price, change);
  }

  CompositeNeighbourhood neighbourhood() {
    if (neighbourhood == null) {
      throw new InputException(
          "The routes know only built-in moves. For " + this + ", call its own functions");
    }
    return neighbourhood;
  }
}
