package tourlab.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that ends when this one does, so that Ctrl-C leaves nothing behind. */
final class ChildProcess implements AutoCloseable {
  private static final int SECONDS_TO_STOP = 10;

  private final Process process;
  private final Thread onExit;

  ChildProcess(ProcessBuilder builder) throws IOException {
    process = builder.start();
    onExit = new Thread(this::stop);
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  InputStream output() {
    return process.getInputStream();
  }

  /** Waits for the program, and returns its exit code. */
  int waitFor() throws InterruptedException {
    return process.waitFor();
  }

  @Override
  public void close() {
    stop();
  }

  private void stop() {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroy();
    try {
      process.waitFor(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
