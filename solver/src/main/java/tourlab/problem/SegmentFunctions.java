package tourlab.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.NumberText;
import tourlab.core.OperatorCalls;
import tourlab.core.RuleFunction;
import tourlab.core.Vehicle;

/** Runs a user's functions of segments, and checks that the join agrees with the whole route. */
final class SegmentFunctions implements RuleFunction.OfSegments {
  /** Values that differ by less than this share are taken to differ by rounding error. */
  static final double TOLERANCE = 1e-9;

  private static final int LONGEST_SAMPLE = 12;
  private static final int SAMPLES_PER_LENGTH = 12;

  private final RuleGuard guard;
  private final RuleForm.OfSegments form;
  private final Instance plain;

  /** The summary of each node, which the functions only read. */
  private final Summary[] summaries;

  /** A user's summary between two nodes. It is null if the segment has a leg with no road. */
  private record Summary(int first, int last, @Nullable Object content) {}

  SegmentFunctions(Rule rule, RuleForm.OfSegments form, Instance plain) {
    guard = new RuleGuard(rule);
    this.form = form;
    this.plain = plain;
    summaries =
        IntStream.range(0, plain.nodes())
            .mapToObj(node -> new Summary(node, node, ask(node)))
            .toArray(Summary[]::new);
  }

  private Object ask(int node) {
    String subject = plain.isDepot(node) ? "the depot, which is node " + node : "customer " + node;
    Object summary;
    try {
      summary = form.summarise().apply(node);
    } catch (Throwable thrown) {
      throw guard.threw(thrown, subject);
    }
    return required(summary, subject);
  }

  private Object required(@Nullable Object summary, String subject) {
    if (summary == null) {
      throw guard.fault("returned null for " + subject + ".");
    }
    return summary;
  }

  @Override
  public Object summarise(int node) {
    return summaries[node];
  }

  @Override
  public Object join(Object first, Object second) {
    Summary head = (Summary) first;
    Summary tail = (Summary) second;
    return new Summary(
        head.first,
        tail.last,
        head.content != null
                && tail.content != null
                && plain.distances().hasRoad(head.last, tail.first)
            ? askJoin(head.content, tail.content)
            : null);
  }

  private Object askJoin(Object first, Object second) {
    Object joined;
    OperatorCalls calls = OperatorCalls.ofThisThread().beginRule(guard.rule());
    try {
      joined = form.join().apply(first, second);
    } catch (Throwable thrown) {
      throw guard.threw(
          thrown, RuleGuard.subject(first) + " joined to " + RuleGuard.subject(second));
    } finally {
      calls.endRule();
    }
    return required(joined, "a join");
  }

  @Override
  public double value(Object whole) {
    Object content = ((Summary) whole).content;
    return content == null ? 0 : guard.value(form.value(), content);
  }

  @Override
  public void checkJoin(List<Integer> route, double joined, double own) {
    compare(route, "longer segments", joined, own);
    checkWholeRoute(((Route) route).withoutRules(), own);
  }

  /** Checks sample routes at every cut. The shortest come first, as they are easiest to follow. */
  void checkSamples() {
    Random random = new Random(1);
    for (int size = 1; size <= Math.min(LONGEST_SAMPLE, plain.customers()); size++) {
      for (int sample = 0; sample < SAMPLES_PER_LENGTH; sample++) {
        List<Integer> nodes = new ArrayList<>();
        while (nodes.size() < size) {
          int customer = 1 + random.nextInt(plain.customers());
          if (!nodes.contains(customer)) {
            nodes.add(customer);
          }
        }
        Vehicle[] types = FacadeAccess.delegateOf(plain).fleet().types;
        checkCuts(
            new Route(
                plain,
                types[sample % types.length],
                nodes.stream().mapToInt(Integer::intValue).toArray(),
                0,
                size));
      }
    }
  }

  private void checkCuts(Route route) {
    List<Integer> nodes = route.path();
    double own = value(fold(nodes));
    checkWholeRoute(route, own);
    for (int cut = 1; cut < nodes.size(); cut++) {
      List<Integer> head = nodes.subList(0, cut);
      List<Integer> tail = nodes.subList(cut, nodes.size());
      double joined = value(join(fold(head), fold(tail)));
      compare(route, "the segments " + text(head) + " and " + text(tail), joined, own);
    }
  }

  private static String text(List<Integer> nodes) {
    return nodes.stream().map(String::valueOf).collect(Collectors.joining("-"));
  }

  private Object fold(List<Integer> nodes) {
    return nodes.stream().map(this::summarise).reduce(this::join).orElseThrow();
  }

  private void compare(List<Integer> route, String parts, double joined, double own) {
    if (differ(joined, own)) {
      throw guard.fault(
          "has a join that disagrees with the whole route. For "
              + RuleGuard.subject(route)
              + ", joining "
              + parts
              + " gives "
              + NumberText.plain(joined)
              + ", but joining one stop at a time gives "
              + NumberText.plain(own)
              + ". The join must work for segments of any length, and must change neither.");
    }
  }

  private void checkWholeRoute(Route route, double own) {
    ToDoubleFunction<Route> wholeRoute = form.wholeRoute();
    if (wholeRoute == null) {
      return;
    }
    double expected = guard.ofRoute(wholeRoute, route);
    if (differ(expected, own)) {
      throw guard.fault(
          "has a join that disagrees with the whole route. For "
              + RuleGuard.subject(route)
              + ", the joined summaries give "
              + NumberText.plain(own)
              + ", but the function of the whole route gives "
              + NumberText.plain(expected)
              + ".");
    }
  }

  /**
   * Compares two values, of which a constraint's may be any number up to 0 for a feasible route.
   */
  private boolean differ(double one, double other) {
    double floor = guard.rule() instanceof Constraint ? 0 : Double.NEGATIVE_INFINITY;
    double first = Math.max(floor, one);
    double second = Math.max(floor, other);
    double size = Math.max(1, Math.min(Math.abs(first), Math.abs(second)));
    // An excess is a difference of larger numbers, so it has more rounding error than its own size.
    return first != second && Math.abs(first - second) > 1000 * TOLERANCE * size;
  }
}
