package tourlab.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tourlab.engine.algorithm.CallLog;
import tourlab.engine.history.SearchDriver;
import tourlab.engine.history.SearchReplay;
import tourlab.engine.phase.SearchObserver;
import tourlab.engine.scheme.Search;

/** Finds past events by replaying their generations, and moves the search to such an event. */
final class PastEventFinder {
  private final SearchDriver driver;

  /**
   * A past event with its position in the search.
   *
   * @param step the number of steps in the generation before the step that produced the event
   * @param last whether that step is the one that led to the present state
   * @param call the number of the algorithm's call to which the event belongs, or 0
   * @param parentCall the number of the call that made that call's first input, or 0
   * @param ended the call that the event ended, if any
   */
  record PastEvent(
      Event event, int step, boolean last, int call, int parentCall, @Nullable Call ended) {}

  /** Takes one step of a replay each time that it is run, and collects the events. */
  private final class Collector implements Runnable {
    final List<PastEvent> events = new ArrayList<>();
    private final SearchReplay replay;
    private final long generation;
    private final int kinds;
    private Search observed;
    private EventPublisher publisher;
    private int step;

    Collector(SearchReplay replay, long generation, int kinds) {
      this.replay = replay;
      this.generation = generation;
      this.kinds = kinds;
      observed = replay.search;
      publisher = new EventPublisher(observed);
    }

    @Override
    public void run() {
      if (replay.search != observed) {
        observed = replay.search;
        publisher = new EventPublisher(observed);
      }
      replay.step(publisher.beginStep(kinds));
      boolean last =
          generation == driver.search.latestGeneration() && !replay.hasStepWithin(generation);
      CallLog log = observed.callLog();
      int call = log == null ? 0 : log.size();
      int parentCall = log == null || call == 0 ? 0 : log.parentCall(call);
      for (Event event : publisher.events) {
        events.add(
            new PastEvent(event, step, last, call, parentCall, publisher.callEndedBy(event)));
      }
      step++;
    }
  }

  PastEventFinder(SearchDriver driver) {
    this.driver = driver;
  }

  /** Returns a generation's events of the given kinds, latest first. */
  List<PastEvent> eventsOf(long generation, int kinds) {
    SearchReplay replay = driver.replayAt(generation - 1);
    Collector collector = new Collector(replay, generation, kinds);
    replay.repeat(() -> replay.hasStepWithin(generation), collector);
    List<PastEvent> events = collector.events;
    Collections.reverse(events);
    return events;
  }

  /**
   * Returns the latest event of the given kinds that passes a test. The test receives the events in
   * reverse order.
   */
  Optional<PastEvent> latest(int kinds, Predicate<PastEvent> test) {
    for (long generation = driver.search.latestGeneration(); generation > 0; generation--) {
      Optional<PastEvent> found = eventsOf(generation, kinds).stream().filter(test).findFirst();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  void goBefore(PastEvent past) {
    goToStep(past.event().generation(), past.step());
  }

  void goAfter(PastEvent past) {
    goToStep(past.event().generation(), past.step() + 1);
  }

  private void goToStep(long generation, int steps) {
    SearchReplay replay = driver.replayAt(generation - 1);
    // Any observer makes an algorithm's run record the lines of its calls.
    SearchObserver observer = new SearchObserver() {};
    int[] taken = {0};
    replay.repeat(
        () -> taken[0] < steps,
        () -> {
          replay.step(observer);
          taken[0]++;
        });
    driver.adopt(replay);
  }
}
