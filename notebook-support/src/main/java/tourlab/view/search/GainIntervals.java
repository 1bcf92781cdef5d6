package tourlab.view.search;

import java.util.ArrayList;
import java.util.List;
import tourlab.engine.GainTrace;
import tourlab.view.drawing.AxisScale;

/** Divides a run into a few intervals, and gives each operator's gain in each of them. */
final class GainIntervals {
  private static final int MAX_INTERVALS = 15;

  /** The start of the run, before the initial population was built. */
  private static final GainTrace.Point ORIGIN = new GainTrace.Point(0, 0, 0);

  private final boolean byTime;

  /** The samples at which the intervals begin and end. The first is the start of the run. */
  private final List<GainTrace.Point> bounds = new ArrayList<>(List.of(ORIGIN));

  /**
   * Chooses intervals of a round length. They end at recorded samples, so that no gain has to be
   * interpolated.
   */
  GainIntervals(List<GainTrace.Point> samples, boolean byTime) {
    this.byTime = byTime;
    GainTrace.Point last = samples.get(samples.size() - 1);
    double end = position(last);
    double start = 0;
    // An older checkpoint has no early samples, so its past becomes one interval.
    if (samples.get(0).generation() > 0 && samples.size() > 1) {
      bounds.add(samples.get(0));
      start = position(samples.get(0));
    }
    double step = AxisScale.roundStep(Math.max(byTime ? 1e-6 : 1, (end - start) / MAX_INTERVALS));
    double next = step * (Math.floor(start / step) + 1);
    for (GainTrace.Point sample : samples) {
      // A very short last interval would show only noise, so it joins the one before.
      if (position(sample) >= next && end - position(sample) >= step / 2) {
        bounds.add(sample);
        next = step * (Math.floor(position(sample) / step) + 1);
      }
    }
    bounds.add(last);
  }

  private double position(GainTrace.Point point) {
    return byTime ? point.seconds() : point.generation();
  }

  int count() {
    return bounds.size() - 1;
  }

  /** Returns the generation or second at which an interval begins, and the one before it ends. */
  double bound(int interval) {
    return position(bounds.get(interval));
  }

  /** Returns the word for the unit in which the intervals are measured. */
  String unit() {
    return byTime ? "second" : "generation";
  }

  double gain(GainTrace.Series series, int interval) {
    return gainUntil(series, interval + 1) - gainUntil(series, interval);
  }

  /** Returns the gain for each generation or second, or NaN if the interval has no length. */
  double rate(GainTrace.Series series, int interval) {
    double length = bound(interval + 1) - bound(interval);
    return length > 0 ? gain(series, interval) / length : Double.NaN;
  }

  private double gainUntil(GainTrace.Series series, int bound) {
    double gain = 0;
    for (GainTrace.Point point : series.points()) {
      if (bound > 0 && point.generation() <= bounds.get(bound).generation()) {
        gain = point.gain();
      }
    }
    return gain;
  }
}
