package tourlab.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a {@link RuleSet} keeps of consecutive stops: their totals, and the users' summaries. */
@Internal
public final class RuleSegment implements Segment<RuleSegment> {
  private final RuleSet rules;

  // Both arrays have an entry for each rule, of which only the rules of the matching form use
  // theirs.
  final long[] totals;
  private final @Nullable Object[] summaries;

  /** Creates a segment that must be reset or copied into before it is used. */
  public RuleSegment(RuleSet rules) {
    this.rules = rules;
    totals = new long[rules.size()];
    summaries = new Object[rules.size()];
  }

  Object summary(int rule) {
    return Objects.requireNonNull(summaries[rule]);
  }

  @Override
  public RuleSegment resetTo(int node) {
    for (int rule : rules.sums) {
      totals[rule] = rules.units(rule).amounts[node];
    }
    for (int rule : rules.joins) {
      summaries[rule] = rules.segments(rule).summarise(node);
    }
    return this;
  }

  @Override
  public RuleSegment copyFrom(RuleSegment other) {
    for (int rule : rules.sums) {
      totals[rule] = other.totals[rule];
    }
    for (int rule : rules.joins) {
      summaries[rule] = other.summaries[rule];
    }
    return this;
  }

  @Override
  public RuleSegment append(int node) {
    for (int rule : rules.sums) {
      totals[rule] += rules.units(rule).amounts[node];
    }
    for (int rule : rules.joins) {
      RuleFunction.OfSegments function = rules.segments(rule);
      summaries[rule] = function.join(summary(rule), function.summarise(node));
    }
    return this;
  }

  @Override
  public RuleSegment append(RuleSegment next) {
    for (int rule : rules.sums) {
      totals[rule] += next.totals[rule];
    }
    for (int rule : rules.joins) {
      summaries[rule] = rules.segments(rule).join(summary(rule), next.summary(rule));
    }
    return this;
  }

  /** Resets this segment to the route from the depot through the stops in [from, to) and back. */
  public RuleSegment route(int[] stops, int from, int to) {
    if (rules.usesSegments) {
      resetTo(0);
      for (int index = from; index < to; index++) {
        append(stops[index]);
      }
      append(0);
    }
    return this;
  }

  /** Returns whether a total that can only grow is above its limit times the factor. */
  public boolean exceeds(int factor) {
    for (int rule : rules.growingSums) {
      if (totals[rule] > factor * rules.units(rule).limit) {
        return true;
      }
    }
    return false;
  }
}
