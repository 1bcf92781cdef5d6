package tourlab.debugger.session;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import tourlab.debugger.frame.Frames;
import tourlab.debugger.frame.Unit;
import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;
import tourlab.problem.Internal;

/** Connects the pages of a kernel to its sessions, over one line that carries JSON. */
@Internal
public final class Switchboard {
  /**
   * How long a request may hold up the kernel. Waiting keeps clicks and cells in order; giving up
   * lets a stop through, and a cell that uses the engine still waits its turn there.
   */
  private static final long PATIENCE_MILLISECONDS = 1000;

  private static final int REHEARSED_CLICKS = 20;

  private final Consumer<String> line;

  /** How many pages have each session open. This also keeps it from being collected. */
  private final Map<Session, Integer> pages = new HashMap<>();

  private boolean rehearsed;

  /** The line goes to all pages, and any thread may use it. */
  public Switchboard(Consumer<String> line) {
    this.line = line;
  }

  /** Takes a page's request. One thread at a time may call this. */
  public void receive(String json) {
    Request request = Json.read(json, Request.class);
    Optional<Session> found = Session.find(request.session());
    if (found.isEmpty()) {
      line.accept(Json.write(Map.of("session", request.session(), "gone", true)));
      return;
    }
    Session session = found.get();
    if (request.commands().contains(new Request.Stop())) {
      session.interrupt();
    } else if (request.commands().contains(new Request.SetBreaks())) {
      session.setBreaks(request.breaks());
    } else if (request.commands().contains(new Request.Close())) {
      if (pages.compute(session, (key, count) -> count == null || count == 1 ? null : count - 1)
          == null) {
        session.close();
        session.interrupt();
      }
    } else {
      if (request.commands().contains(new Request.Open())) {
        pages.merge(session, 1, Integer::sum);
      }
      OutputCapture.install();
      await(session, request);
      if (!rehearsed) {
        rehearsed = true;
        rehearse();
      }
    }
  }

  /** Clicks for no one while the user looks at the first panel, so that the code is loaded. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private static void rehearse() {
    Session session = Session.of(Engine.start(Instances.load("sample-40"), Config.paper()));
    List<Request.Command> clicks =
        List.of(
            new Request.Step(Unit.MOVE),
            new Request.Step(Unit.PASS),
            new Request.Step(Unit.GENERATION),
            new Request.Back());
    for (int click = 0; click < REHEARSED_CLICKS; click++) {
      List<Request.Command> one = List.of(clicks.get(click % clicks.size()));
      session.submit(new Request("", "", one, Frames.TABS, List.of()), Json::write);
    }
  }

  private void await(Session session, Request request) {
    try {
      session
          .submit(request, update -> line.accept(Json.write(update)))
          .get(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException("The debugger could not answer a panel.", e.getCause());
    } catch (TimeoutException stillWorking) {
      // The answer is sent when it is ready.
    }
  }
}
