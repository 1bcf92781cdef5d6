package tourlab.debugger.session;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.OperatorCalls;
import tourlab.debugger.frame.FrameBuilder;
import tourlab.debugger.frame.Timeline;
import tourlab.engine.Engine;
import tourlab.engine.Event;
import tourlab.engine.Moment;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.problem.RuleException;
import tourlab.view.image.MimeBundle;

/**
 * The session of an engine's debuggers. It also follows what cells do with the engine, which
 * therefore refers to it.
 */
@Internal
public final class DebugSession extends PanelSession {
  /** The commands that publish a notebook set this variable, to get a recording for a panel. */
  private static final String RECORD_VARIABLE = "TOURLAB_RECORD_DEBUGGERS";

  /**
   * The delay between a cell's moving the engine and the redraw, so that a loop of steps gives at
   * most ten frames a second.
   */
  private static final long FOLLOW_MILLISECONDS = 100;

  public final Engine engine;
  private final FrameBuilder frames;

  /** Whether a cell has moved the engine since the last frame. */
  private final AtomicBoolean stale = new AtomicBoolean(true);

  private final OutputCapture output = new OutputCapture();

  private DebugSession(Engine engine) {
    this.engine = engine;
    frames = FrameBuilder.live(engine);
    engine.addFollower(this::engineMoved);
  }

  /** Returns the engine's session, which is created on the first call. */
  @SuppressWarnings("ReferenceEquality")
  public static DebugSession of(Engine engine) {
    for (PanelSession session : all()) {
      if (session instanceof DebugSession debugging && debugging.engine == engine) {
        return debugging;
      }
    }
    return register(new DebugSession(engine));
  }

  @Override
  public MimeBundle output() {
    Moment moment = engine.moment();
    if (System.getenv(RECORD_VARIABLE) != null) {
      return new MimeBundle(
          Map.of("text/html", Recording.embedded(engine), "text/plain", "Debugger. " + moment),
          Map.of());
    }
    return output(
        "debugger",
        moment,
        "Debugger. " + moment,
        "<p>A still picture. In JupyterLab, the controls appear as soon as no cell is running. If"
            + " they do not, run this cell again, or see the manual's page on the debugger.</p>");
  }

  public void breakOn(String name, Predicate<? super Event> condition) {
    if (name.isBlank()) {
      throw new InputException("A breakpoint needs a name, for the list \"break on\".");
    }
    Objects.requireNonNull(condition);
    String description = "breakpoint \"" + name + "\"";
    frames.breakOn(name, event -> OperatorCalls.timed(description, () -> condition.test(event)));
    synchronized (this) {
      setBreaks(
          Stream.concat(breaks().stream().filter(frames.breakpoints()::isLine), Stream.of(name))
              .toList());
    }
    engineMoved();
  }

  /**
   * Schedules a redraw after the engine has moved, unless one of this session's commands moved it.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void engineMoved() {
    if (!isExecuting() && !stale.getAndSet(true) && hasPages()) {
      worker.schedule(
          () -> runWithWatchdog(this::redrawAfterCell), FOLLOW_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
  }

  private void redrawAfterCell() {
    if (stale.get()) {
      Map<String, Object> next = lastFrame();
      try {
        next = redraw(null);
      } catch (InputException | RuleException e) {
        // An engine refuses every call while an operator that does not return holds its lock.
        next.put(NOTICE, CommandExecutor.Notice.of(e));
      }
      send("", false, true, next);
    }
  }

  @Override
  void answer(PanelRequest request, long stopsBefore) {
    boolean movedByCell = stale.get();
    boolean whole = request.commands().contains(new PanelRequest.Open());
    // If a cell has moved the engine meanwhile, playing does not go on.
    List<PanelRequest.Command> commands =
        request.commands().stream()
            .filter(command -> !(command instanceof PanelRequest.Open))
            .filter(
                command ->
                    !(movedByCell && command instanceof PanelRequest.Play play && play.continued()))
            .toList();
    Map<String, Object> next = lastFrame();
    boolean cancelled = setBusy(true) > stopsBefore;
    try {
      if (!commands.isEmpty()) {
        CommandExecutor executor = new CommandExecutor(engine, frames, output, request.breaks());
        if (cancelled) {
          executor.notice = CommandExecutor.Notice.STOPPED;
        } else {
          executor.execute(commands);
        }
        Thread.interrupted();
        next = redraw(executor);
      } else if (movedByCell) {
        next = redraw(null);
      }
      Set<String> missing = new HashSet<>(request.tabs());
      missing.removeAll(next.keySet());
      next.putAll(frames.requested(engine.moment(), missing));
    } catch (CancellationException e) {
      next.put(NOTICE, CommandExecutor.Notice.STOPPED);
    } catch (InputException | RuleException e) {
      next.put(NOTICE, CommandExecutor.Notice.of(e));
    } catch (Throwable e) {
      next.put(NOTICE, new CommandExecutor.Notice("The panel cannot show this: " + e, true));
    } finally {
      setBusy(false);
    }
    send(request.id(), whole, commands.isEmpty() ? movedByCell : next.containsKey(NOTICE), next);
  }

  /** Returns the new frame without its tabs. The executor is null if a cell moved the engine. */
  private Map<String, Object> redraw(@Nullable CommandExecutor executor) {
    stale.set(false);
    Moment moment = engine.moment();
    Map<String, Object> next = frames.of(moment, executor == null ? null : executor.origin);
    next.put("timeline", Timeline.of(engine.furthestTrace(), 0));
    if (executor != null && executor.notice != null) {
      next.put(NOTICE, executor.notice);
    }
    return next;
  }

  @Override
  Map<String, Object> liveParts() {
    return Map.of("printed", output.text());
  }
}
