package tourlab.debugger.session;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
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
import tourlab.view.drawing.DaemonThreads;

/**
 * The state that all the panels of one engine share. The session's own thread executes the panels'
 * requests, follows what cells do with the engine, and sends the parts of the frame that changed.
 */
@Internal
public final class DebugSession {
  /**
   * The delay between a cell's moving the engine and the redraw, so that a loop of steps gives at
   * most ten frames a second.
   */
  private static final long FOLLOW_MILLISECONDS = 100;

  private static final String NOTICE = "notice";
  private static final String STALL = "stall";

  /**
   * All sessions by id. An engine refers to its session as a follower, so the session lives at
   * least as long as the engine.
   */
  private static final Map<String, SoftReference<DebugSession>> SESSIONS = new HashMap<>();

  public final String id = UUID.randomUUID().toString();
  public final Engine engine;
  private final FrameBuilder frames;
  private final ScheduledThreadPoolExecutor worker;

  /** Whether a cell has moved the engine since the last frame. */
  private final AtomicBoolean stale = new AtomicBoolean(true);

  /** The thread that is executing commands, if any. Guarded by {@code this}. */
  private @Nullable Thread busyThread;

  /** Receives the updates for the pages; null while no page shows a panel. */
  private volatile @Nullable Consumer<Update> updateSink;

  private final OutputCapture output = new OutputCapture();

  /**
   * The frame as it was last sent to the pages. It is replaced only while {@code this} is locked.
   */
  private volatile Map<String, Object> frame = Map.of();

  // These three fields are guarded by this object's lock.
  private long serial;
  private long stopCount;
  private List<String> breaks = List.of();

  /** Whether a page is waiting for the whole frame. Guarded by {@code this}. */
  private boolean awaitsWholeFrame;

  /**
   * A message from the session to its pages.
   *
   * @param requestId the id of the request that this update answers, or an empty string if no
   *     request caused it
   * @param serial the number of the update in its session, by which a page notices that it has
   *     missed an update
   * @param whole whether the update has all the parts of the frame, and not only the parts that
   *     changed
   * @param halt whether the page must stop playing
   * @param breaks the ids of the breakpoints that are set, which a new page begins with
   * @param parts the parts by name, with null for a part that the frame no longer has
   */
  record Update(
      String session,
      String requestId,
      long serial,
      boolean whole,
      boolean halt,
      List<String> breaks,
      Map<String, @Nullable Object> parts) {}

  private DebugSession(Engine engine) {
    this.engine = engine;
    frames = FrameBuilder.live(engine);
    worker =
        new ScheduledThreadPoolExecutor(1, task -> DaemonThreads.thread("tourlab-debugger", task));
    worker.setKeepAliveTime(10, TimeUnit.SECONDS);
    worker.allowCoreThreadTimeOut(true);
    engine.addFollower(this::engineMoved);
  }

  /** Returns the engine's session, which is created on the first call. */
  @SuppressWarnings("ReferenceEquality")
  public static DebugSession of(Engine engine) {
    synchronized (SESSIONS) {
      SESSIONS.values().removeIf(session -> session.get() == null);
      for (SoftReference<DebugSession> reference : SESSIONS.values()) {
        DebugSession session = reference.get();
        if (session != null && session.engine == engine) {
          return session;
        }
      }
    }
    DebugSession session = new DebugSession(engine);
    synchronized (SESSIONS) {
      SESSIONS.put(session.id, new SoftReference<>(session));
    }
    return session;
  }

  static Optional<DebugSession> find(String id) {
    synchronized (SESSIONS) {
      return Optional.ofNullable(SESSIONS.get(id)).map(SoftReference::get);
    }
  }

  public void breakOn(String name, Predicate<? super Event> condition) {
    if (name.isBlank()) {
      throw new InputException("A breakpoint needs a name, for the list \"break on\".");
    }
    Objects.requireNonNull(condition);
    String description = "breakpoint \"" + name + "\"";
    frames.breakOn(name, event -> OperatorCalls.timed(description, () -> condition.test(event)));
    synchronized (this) {
      breaks =
          Stream.concat(breaks.stream().filter(frames.breakpoints()::isLine), Stream.of(name))
              .toList();
    }
    engineMoved();
  }

  synchronized void setBreaks(List<String> ids) {
    breaks = List.copyOf(ids);
  }

  /**
   * Schedules a redraw after the engine has moved, unless one of this session's commands moved it.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void engineMoved() {
    synchronized (this) {
      if (Thread.currentThread().equals(busyThread)) {
        return;
      }
    }
    if (!stale.getAndSet(true) && updateSink != null) {
      worker.schedule(
          () -> runWithWatchdog(this::redrawAfterCell), FOLLOW_MILLISECONDS, TimeUnit.MILLISECONDS);
    }
  }

  private void redrawAfterCell() {
    if (stale.get()) {
      Map<String, Object> next = new LinkedHashMap<>(frame);
      try {
        next = redraw(null);
      } catch (InputException | RuleException e) {
        // An engine refuses every call while an operator that does not return holds its lock.
        next.put(NOTICE, CommandExecutor.Notice.of(e));
      }
      send("", false, true, next);
    }
  }

  synchronized Future<?> submit(PanelRequest request, Consumer<Update> sink) {
    updateSink = sink;
    awaitsWholeFrame |= request.commands().contains(new PanelRequest.Open());
    long stopsBefore = stopCount;
    return worker.submit(() -> runWithWatchdog(() -> answer(request, stopsBefore)));
  }

  private void runWithWatchdog(Runnable work) {
    Thread thread = Thread.currentThread();
    OperatorWatchdog.watch(work, () -> reportStall(thread));
  }

  /**
   * Tells the pages about an operator that does not return. The worker thread is stuck in that
   * operator, so the watchdog's thread adds the message to the last frame.
   */
  private synchronized void reportStall(Thread thread) {
    Optional<String> stall = OperatorWatchdog.stallMessage(thread);
    if (!frame.isEmpty() && (stall.isPresent() || frame.containsKey(STALL))) {
      Map<String, Object> next = new LinkedHashMap<>(frame);
      next.compute(STALL, (name, old) -> stall.orElse(null));
      publish("", awaitsWholeFrame, false, next);
    }
  }

  /** Stops sending updates, once no page shows a panel of this session. */
  void close() {
    updateSink = null;
  }

  /** Interrupts the commands that are being executed, and cancels the commands that are queued. */
  synchronized void interrupt() {
    stopCount++;
    if (busyThread != null) {
      busyThread.interrupt();
    }
  }

  /**
   * Records whether this thread is executing commands, and clears its interrupt flag. Returns the
   * number of stop requests so far.
   */
  private synchronized long setBusy(boolean working) {
    busyThread = working ? Thread.currentThread() : null;
    Thread.interrupted();
    return stopCount;
  }

  private void answer(PanelRequest request, long stopsBefore) {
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
    Map<String, Object> next = new LinkedHashMap<>(frame);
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

  private void send(String requestId, boolean whole, boolean halt, Map<String, Object> next) {
    next.remove(STALL);
    publish(requestId, whole, halt, next);
  }

  private synchronized void publish(
      String requestId, boolean whole, boolean halt, Map<String, Object> next) {
    next.put("printed", output.text());
    awaitsWholeFrame &= !whole;
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    frame.keySet().stream()
        .filter(name -> !next.containsKey(name))
        .forEach(name -> parts.put(name, null));
    next.forEach(
        (name, part) -> {
          if (whole || !part.equals(frame.get(name))) {
            parts.put(name, part);
          }
        });
    frame = next;
    Update update = new Update(id, requestId, ++serial, whole, halt, breaks, parts);
    Consumer<Update> sink = updateSink;
    if (sink != null) {
      sink.accept(update);
    }
  }
}
