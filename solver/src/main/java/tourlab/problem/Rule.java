package tourlab.problem;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.core.Arguments;
import tourlab.core.Facade;

/**
 * A {@link Constraint} or a {@link Cost} that you add to an instance with {@link Instance#with}.
 * Every search, picture and check of that instance then respects it.
 *
 * <p>A rule's function must give the same number whenever it gets the same route, and must accept
 * any route, even an overloaded one. It never gets an empty route, or one that uses a leg with no
 * road. What it gets belongs to {@link Instance#withoutRules()}, so {@code cost()} is the distance
 * there.
 */
public abstract sealed class Rule extends Facade<List<Object>> permits Constraint, Cost {
  final RuleForm form;
  private final String name;

  Rule(String name, RuleForm form) {
    if (Arguments.checkNotNull(name, "name").isBlank()) {
      throw new InputException("A " + kind() + " needs a name.");
    }
    this.name = name;
    this.form = form;
  }

  /** Returns the name that messages, pictures and tables use for this rule. */
  public final String name() {
    return name;
  }

  /** Returns "constraint" or "cost". */
  public abstract String kind();

  /**
   * Returns whether this rule runs a function of yours. A file cannot store such a rule, and a
   * search with it runs on one thread.
   */
  public final boolean hasFunction() {
    return !form.code().isEmpty();
  }

  /** Returns the weight of a cost, or the scale of a constraint. */
  abstract double factor();

  /** Returns the same rule in another form. */
  abstract Rule withForm(RuleForm other);

  /** Returns the user's functions, by which a study recognises the rule. */
  @Override
  protected final List<Object> delegate() {
    return form.code();
  }

  /** Returns whether the other rule has the same name and numbers, and the very same functions. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Rule that
        && kind().equals(that.kind())
        && name.equals(that.name)
        && Double.compare(factor(), that.factor()) == 0
        && form.equals(that.form);
  }

  @Override
  public final int hashCode() {
    return Objects.hash(kind(), name);
  }

  /** Returns the kind and the name, as in {@code constraint "volume"}. */
  @Override
  public final String toString() {
    return kind() + " \"" + name + "\"";
  }
}
