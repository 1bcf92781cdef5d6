package tourlab.operator;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One kind of random move. The mutation phase applies a few moves, each of a kind drawn evenly. */
public final class Mutation extends Operator {
  /** Swaps two customers. */
  public static final Mutation SWAP =
      new Mutation("swap-mutation", PaperMutations::swap, PaperMutations::swapToFollow);

  /** Reverses the stretch between two customers. */
  public static final Mutation REVERSE =
      new Mutation("reverse-mutation", PaperMutations::reverse, PaperMutations::reverseToFollow);

  /** Swaps random sub-tours of two routes. */
  public static final Mutation SUB_TOURS =
      new Mutation(
          "sub-tour-mutation", PaperMutations::swapSubTours, PaperMutations::swapSubToursToFollow);

  /**
   * A crossover: takes a few adjoining routes from another individual, and inserts the customers
   * left over. Ruin and recreate then reheats a seam. In a population of one it does nothing.
   */
  public static final Mutation ROUTE_EXCHANGE =
      new Mutation("route-exchange", work -> work.exchange().apply(), null);

  private static final String KIND = "mutation";

  final Consumer<Workspace> atRandom;

  /** Null if EVL cannot guide this mutation. */
  final @Nullable Guided guided;

  /** The form of a move that makes one customer follow another. */
  interface Guided {
    void apply(Workspace work, int customer, int follower);
  }

  private Mutation(
      String name, Consumer<Workspace> atRandom, @Nullable Guided guided, Object... code) {
    super(name, code);
    this.atRandom = atRandom;
    this.guided = guided;
  }

  /** Your own mutation, which makes one move on the routes. */
  public static Mutation of(String name, BiConsumer<Routes, Random> move) {
    Guard guard = new Guard(KIND, name);
    return new Mutation(
        name,
        work -> guard.edit(work.routes, () -> move.accept(work.routes, work.random)),
        null,
        move);
  }

  @Override
  public String kind() {
    return KIND;
  }
}
