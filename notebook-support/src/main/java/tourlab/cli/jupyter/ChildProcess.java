package tourlab.cli.jupyter;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;

/**
 * A run of {@code notebooks.py}, which ends when this program does. The script stops at the end of
 * its standard input, and the system closes that pipe even if this program is killed.
 */
final class ChildProcess implements AutoCloseable {
  private static final int SECONDS_TO_STOP = 10;

  private final Process process;
  private volatile boolean exiting;

  ChildProcess(ProcessBuilder builder) throws IOException {
    process = builder.start();
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(this::exit));
    } catch (IllegalStateException alreadyExiting) {
      exit();
    }
  }

  private void exit() {
    exiting = true;
    close();
  }

  InputStream output() {
    return process.getInputStream();
  }

  /**
   * Waits for the program, and returns its exit code. After Ctrl-C it never returns, so that the
   * half-done work is neither saved nor reported as a failure.
   */
  int waitFor() throws InterruptedException {
    int code = process.waitFor();
    if (exiting) {
      Thread.sleep(Long.MAX_VALUE);
    }
    return code;
  }

  /** Stops the program alone. Its kernels end with it, and a browser that it opened must stay. */
  @Override
  public void close() {
    try {
      process.getOutputStream().close();
      process.onExit().completeOnTimeout(process, SECONDS_TO_STOP, TimeUnit.SECONDS).join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      process.toHandle().destroyForcibly();
    }
  }
}
