package tourlab.problem;

/** A fault of one node, which a reader can trace back to a line of its file. */
@Internal
public final class NodeException extends InputException {
  private static final long serialVersionUID = 1L;

  private final int node;

  NodeException(int node, String message) {
    super(message);
    this.node = node;
  }

  public int node() {
    return node;
  }
}
