package tourlab.kernel;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.SnippetEvent;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import tourlab.problem.InputException;

/**
 * JJava's style for errors, changed so that the message stands out: it is bold and not red on red.
 * A refusal or a failed assertion has no class name before it, and below it only the frames of the
 * user's own code. Any other exception keeps its whole stack, as it may be a fault of Tourlab's.
 */
final class MessageFirst extends StringStyler {
  private static final Pattern OUR_CLASS_NAME = Pattern.compile("^tourlab\\.[\\w.$]+: ");

  private static final String ASSERTION = AssertionError.class.getName();
  private static final Pattern REFUSALS =
      Pattern.compile(
          "tourlab\\..*|java\\..*\\.(IllegalState|IllegalArgument|Cancellation)Exception");

  private final StringStyler usual;

  /** The class of what the last cell threw, if that was a refusal or an assertion. */
  private volatile String refusal = "";

  private MessageFirst(StringStyler usual) {
    super("", "", "", line -> "");
    this.usual = usual;
  }

  /** JJava has no hook for this. Where its field is gone, errors keep JJava's own look. */
  static void install(BaseKernel kernel, Optional<JShell> shell) {
    try {
      Field styler = BaseKernel.class.getDeclaredField("errorStyler");
      styler.setAccessible(true);
      MessageFirst own = new MessageFirst((StringStyler) styler.get(kernel));
      styler.set(kernel, own);
      shell.ifPresent(cells -> cells.onSnippetEvent(own::shorten));
    } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
      Logger.getLogger("tourlab").log(Level.FINE, "This JJava's errors keep their own style", e);
    }
  }

  /** JShell tells of an exception before the kernel formats it. */
  private void shorten(SnippetEvent event) {
    if (event.exception() instanceof EvalException thrown) {
      StackTraceElement[] stack = thrown.getStackTrace();
      String name = thrown.getExceptionClassName();
      boolean ours =
          name.startsWith("tourlab.")
              || (stack.length > 0 && stack[0].getClassName().startsWith("tourlab."));
      refusal = name.equals(ASSERTION) || (ours && REFUSALS.matcher(name).matches()) ? name : "";
      for (Throwable link = thrown; link != null && !refusal.isEmpty(); link = link.getCause()) {
        link.setStackTrace(
            Arrays.stream(link.getStackTrace())
                .filter(MessageFirst::inUsersMethod)
                .toArray(StackTraceElement[]::new));
      }
    }
  }

  /** JShell names a cell's code #1, #2 and so on. Its top level has no method's name. */
  private static boolean inUsersMethod(StackTraceElement frame) {
    return String.valueOf(frame.getFileName()).startsWith("#") && !frame.getMethodName().isEmpty();
  }

  @Override
  public String secondary(String line) {
    if (line.startsWith("\tat ")) {
      return line;
    } else if (line.startsWith("Caused by: " + InputException.class.getName())
        && refusal.equals(InputException.class.getName())) {
      // The refusal repeats its cause, with the place added.
      return "";
    } else if (refusal.isEmpty() || !line.startsWith(refusal + ": ")) {
      return usual.primary(line);
    }
    String message = line.substring(refusal.length() + 2);
    return usual.primary(
        refusal.equals(ASSERTION)
            ? "Assertion failed" + (message.equals("null") ? "." : ": " + message)
            : message);
  }

  @Override
  public List<String> primaryLines(String text) {
    return usual.primaryLines(text);
  }

  /** Gets the stack of what was thrown while a cell's value was drawn. */
  @Override
  public List<String> secondaryLines(String text) {
    Matcher name = OUR_CLASS_NAME.matcher(text);
    return usual.primaryLines(
        name.find() ? text.substring(name.end()).split("\\R\tat ", 2)[0] : text);
  }

  @Override
  public List<String> highlightSubstringLines(String text, int start, int end) {
    return usual.highlightSubstringLines(text, start, end);
  }
}
