package tourlab.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tourlab.operator.Operator;

/** The running totals behind {@link OperatorStatistics}, by operator name. */
final class Tallies {
  private final Map<String, Tally> byName = new LinkedHashMap<>();

  /** The operator that the step under way works for, which is charged its time. */
  private @Nullable Tally busy;

  /** One operator's totals. */
  static final class Tally {
    private final String kind;
    private long tried;
    private long applied;
    private double gain;
    private double seconds;

    private Tally(String kind) {
      this.kind = kind;
    }

    void add(long moreTried, long moreApplied, double moreGain) {
      tried += moreTried;
      applied += moreApplied;
      gain += moreGain;
    }
  }

  Tallies(List<OperatorStatistics.Row> rows, Config config) {
    for (OperatorStatistics.Row row : rows) {
      Tally tally = new Tally(row.kind());
      tally.add(row.tried(), row.applied(), row.gain());
      tally.seconds = row.seconds();
      byName.put(row.operator(), tally);
    }
    config
        .operators()
        .forEach(operator -> byName.putIfAbsent(operator.name(), new Tally(operator.kind())));
  }

  /** The tally of the operator that is about to work. */
  Tally engage(Operator operator) {
    busy = Objects.requireNonNull(byName.get(operator.name()));
    return busy;
  }

  void charge(double seconds) {
    if (busy != null) {
      busy.seconds += seconds;
      busy = null;
    }
  }

  List<OperatorStatistics.Row> rows() {
    List<OperatorStatistics.Row> rows = new ArrayList<>();
    byName.forEach(
        (name, tally) ->
            rows.add(
                new OperatorStatistics.Row(
                    name, tally.kind, tally.tried, tally.applied, tally.gain, tally.seconds)));
    return rows;
  }
}
