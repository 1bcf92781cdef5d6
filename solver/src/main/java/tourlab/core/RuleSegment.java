package tourlab.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a {@link RuleSet} keeps of consecutive stops: their totals, and the users' summaries. */
@Internal
public final class RuleSegment implements Segment<RuleSegment> {
  private final RuleSet rules;
  private final Fleet fleet;

  // Both arrays have an entry for each rule, of which only the rules of the matching form use
  // theirs.
  final long[] totals;
  private final @Nullable Object[] summaries;

  /** Whether the segment holds only an open end, which no rule sees. */
  private boolean empty;

  /** Creates a segment that must be reset or copied into before it is used. */
  public RuleSegment(CostModel costModel) {
    rules = costModel.rules();
    fleet = costModel.fleet();
    totals = new long[rules.size()];
    summaries = new Object[rules.size()];
  }

  Object summary(int rule) {
    return Objects.requireNonNull(summaries[rule]);
  }

  @Override
  public RuleSegment resetTo(int stop) {
    int node = fleet.placeOf(stop);
    empty = node == Terminals.NOWHERE;
    if (empty) {
      return this;
    }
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
    empty = other.empty;
    for (int rule : rules.sums) {
      totals[rule] = other.totals[rule];
    }
    for (int rule : rules.joins) {
      summaries[rule] = other.summaries[rule];
    }
    return this;
  }

  @Override
  public RuleSegment append(int stop) {
    int node = fleet.placeOf(stop);
    if (node == Terminals.NOWHERE) {
      return this;
    } else if (empty) {
      return resetTo(stop);
    }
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
    if (empty || next.empty) {
      return empty ? copyFrom(next) : this;
    }
    for (int rule : rules.sums) {
      totals[rule] += next.totals[rule];
    }
    for (int rule : rules.joins) {
      summaries[rule] = rules.segments(rule).join(summary(rule), next.summary(rule));
    }
    return this;
  }

  /** Resets this segment to a vehicle's whole route through the stops in [from, to). */
  public RuleSegment route(Vehicle vehicle, int[] stops, int from, int to) {
    if (rules.usesSegments) {
      resetTo(vehicle.start);
      for (int index = from; index < to; index++) {
        append(stops[index]);
      }
      append(vehicle.end);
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
