package tourlab.debugger.session;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import tourlab.core.OperatorCalls;
import tourlab.problem.Internal;

/**
 * Drops what a user's code prints while the engine runs that code again, as it does to continue an
 * algorithm in the middle of a generation, and in a trial run.
 */
@Internal
public final class RepetitionFilter extends FilterOutputStream {
  RepetitionFilter(OutputStream target) {
    super(target);
  }

  /** Returns a stream that passes everything else on to the target. */
  public static PrintStream around(PrintStream target) {
    return new PrintStream(new RepetitionFilter(target), true, StandardCharsets.UTF_8);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (!OperatorCalls.ofThisThread().printsAgain()) {
      out.write(bytes, from, length);
    }
  }
}
