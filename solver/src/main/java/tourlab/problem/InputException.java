package tourlab.problem;

/** Bad input. The message says what is wrong, where, and what to do, and is fit to show a user. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
