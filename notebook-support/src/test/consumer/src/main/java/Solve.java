import tourlab.engine.Config;
import tourlab.engine.Engine;
import tourlab.io.Instances;

/** Uses the solver with nothing but its Maven coordinates. */
public class Solve {
  public static void main(String[] arguments) {
    Engine engine = Engine.start(Instances.load("sample-8"), Config.paper().withSeed(1));
    engine.run(20);
    System.out.println(
        "feasible after " + engine.generation() + " generations: " + engine.best().feasible());
  }
}
