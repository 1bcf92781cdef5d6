package tourlab.kernel;

import java.lang.reflect.Field;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;

/**
 * JJava's style for errors, changed so that the message stands out: Tourlab's own exceptions begin
 * with it and not with a class name, it is bold and not red on red, and the stack below is plain.
 */
final class MessageFirst extends StringStyler {
  private static final Pattern OUR_CLASS_NAME = Pattern.compile("^tourlab\\.[\\w.$]+: ");

  private final StringStyler usual;

  private MessageFirst(StringStyler usual) {
    super("", "", "", line -> "");
    this.usual = usual;
  }

  /** JJava has no hook for this. Where its field is gone, errors keep JJava's own look. */
  static void install(BaseKernel kernel) {
    try {
      Field styler = BaseKernel.class.getDeclaredField("errorStyler");
      styler.setAccessible(true);
      styler.set(kernel, new MessageFirst((StringStyler) styler.get(kernel)));
    } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
      Logger.getLogger("tourlab").log(Level.FINE, "This JJava's errors keep their own style", e);
    }
  }

  @Override
  public String secondary(String line) {
    return line.startsWith("\tat ")
        ? line
        : usual.primary(OUR_CLASS_NAME.matcher(line).replaceFirst(""));
  }

  @Override
  public List<String> primaryLines(String text) {
    return usual.primaryLines(text);
  }

  @Override
  public List<String> secondaryLines(String text) {
    return usual.primaryLines(text);
  }

  @Override
  public List<String> highlightSubstringLines(String text, int start, int end) {
    return usual.highlightSubstringLines(text, start, end);
  }
}
