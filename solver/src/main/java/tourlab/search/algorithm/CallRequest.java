package tourlab.search.algorithm;

import java.util.List;
import tourlab.problem.Internal;
import tourlab.problem.Solution;
import tourlab.search.setting.NamedOperator;

/**
 * A call with its arguments, as the algorithm's function has just made it.
 *
 * @param solutions the solutions that the call works on. A new solution descends from the first.
 * @param operators the operators that the call names
 * @param numbers the call's other arguments, such as customers or a share
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record CallRequest(
    CallKind kind,
    CallOptions options,
    List<Solution> solutions,
    List<? extends NamedOperator> operators,
    double... numbers) {}
