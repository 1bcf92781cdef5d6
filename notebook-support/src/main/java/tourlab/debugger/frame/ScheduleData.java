package tourlab.debugger.frame;

import java.util.List;
import java.util.stream.IntStream;
import tourlab.problem.Instance;
import tourlab.problem.TimeWindow;

/**
 * The time windows and service times that the panel needs to draw a schedule. Each list is indexed
 * by node.
 *
 * @param onClock whether times are minutes since midnight
 * @param closes the end of each window, or -1 for a window that never closes
 */
record ScheduleData(
    boolean onClock, List<Double> opens, List<Double> closes, List<Double> service) {
  static ScheduleData of(Instance instance) {
    List<TimeWindow> windows =
        IntStream.range(0, instance.nodes()).mapToObj(instance::window).toList();
    return new ScheduleData(
        instance.onClock(),
        windows.stream().map(TimeWindow::opens).toList(),
        windows.stream().map(ScheduleData::closes).toList(),
        IntStream.range(0, windows.size()).mapToObj(instance::serviceTime).toList());
  }

  /** Returns the end of a window as the panel takes it, because JSON has no infinity. */
  static double closes(TimeWindow window) {
    return Double.isFinite(window.closes()) ? window.closes() : -1;
  }
}
