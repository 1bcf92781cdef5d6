package tourlab.view;

/** A place that shows views and can replace them, such as a notebook. Any thread may call it. */
public interface Screen {
  /** Adds an output, and returns its id. */
  String show(View view);

  /** Replaces the output with that id. */
  void update(String id, View view);
}
