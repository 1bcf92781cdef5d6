package tourlab.view;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tourlab.study.StudyProgress;

/** Shows a study's progress in one output, as text: it costs the runs nothing to draw. */
final class LiveStudy implements Consumer<StudyProgress> {
  private static final int BAR = 30;

  private final Screen screen;
  private @Nullable String id;
  private String shown = "";

  LiveStudy(Screen screen) {
    this.screen = screen;
  }

  static View of(StudyProgress progress) {
    int full =
        (int) ((long) BAR * (progress.done() + progress.failed()) / Math.max(1, progress.total()));
    return View.note("█".repeat(full) + "░".repeat(BAR - full) + "  " + progress);
  }

  /** A study that ends whole blanks its output, as the cell's result takes its place. */
  @Override
  public void accept(StudyProgress progress) {
    View view = progress.done() == progress.total() ? View.note("") : of(progress);
    if (view.text().equals(shown)) {
      return;
    }
    shown = view.text();
    if (id == null) {
      id = screen.show(view);
    } else {
      screen.update(id, view);
    }
  }
}
