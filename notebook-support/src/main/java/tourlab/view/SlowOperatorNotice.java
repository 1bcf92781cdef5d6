package tourlab.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import tourlab.core.Cancellation;
import tourlab.core.OperatorCalls;
import tourlab.study.run.HangDetector;
import tourlab.view.drawing.DaemonThreads;
import tourlab.view.drawing.ViewContent;

/** Shows a note below the running cell when one call of a user's operator takes too long. */
final class SlowOperatorNotice {
  private final Map<Thread, Notice> notices = new HashMap<>();

  /** The id of a note's output, and the number of polls that have found its operator overdue. */
  private record Notice(String id, int polls) {}

  private SlowOperatorNotice() {}

  /**
   * Starts the thread that polls for overdue operators once a second, unless that thread is already
   * running.
   */
  static synchronized void startPolling() {
    if (!OperatorCalls.isInteractive()) {
      OperatorCalls.setInteractive();
      DaemonThreads.thread("tourlab-slow-operator", new SlowOperatorNotice()::poll).start();
    }
  }

  private void poll() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      Live.screen().ifPresent(this::refresh);
    }
  }

  /**
   * Shows a note for each overdue operator, and clears the note when the call has returned. The
   * interval between the updates of a note doubles each time.
   */
  private void refresh(Screen screen) {
    List<Thread> overdue = OperatorCalls.overdueThreads();
    for (Thread thread : List.copyOf(notices.keySet())) {
      if (!overdue.contains(thread)) {
        screen.update(
            Objects.requireNonNull(notices.remove(thread)).id, new View(ViewContent.note("")));
      }
    }
    for (Thread thread : overdue) {
      Notice before = notices.get(thread);
      if (before != null) {
        notices.put(thread, new Notice(before.id, before.polls + 1));
        if (Integer.bitCount(before.polls) == 1) {
          screen.update(before.id, noticeView(thread));
        }
      } else if (!thread.isInterrupted() && Cancellation.runsCell(thread)) {
        // A cell that was already stopped gets no note, because the note would appear below the
        // next cell.
        notices.put(thread, new Notice(screen.show(noticeView(thread)), 1));
      }
    }
  }

  private static View noticeView(Thread thread) {
    return new View(ViewContent.note(HangDetector.note(thread).orElse("")));
  }
}
