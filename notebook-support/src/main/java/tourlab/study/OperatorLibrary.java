package tourlab.study;

import java.nio.file.Path;
import java.util.List;
import tourlab.operator.Operator;
import tourlab.problem.Rule;
import tourlab.study.usercode.MeasureDefinition;
import tourlab.study.usercode.OperatorJar;

/**
 * Your own operators, algorithms, measures and rules, loaded from {@code .java} or {@code .jar}
 * files. Declare each as a public static field. Unlike operators from a notebook's cell, they can
 * run on a cluster. Loading runs the files' code.
 */
public final class OperatorLibrary {
  private final OperatorJar.Contents contents;

  private OperatorLibrary(OperatorJar.Contents contents) {
    this.contents = contents;
  }

  /** Compiles any source files against Tourlab and the given jars, and loads all the files. */
  public static OperatorLibrary load(Path... files) {
    return new OperatorLibrary(OperatorJar.load(files).contents());
  }

  /** Returns the operator or the algorithm with this name. */
  public Operator get(String name) {
    return OperatorJar.named(name, operators());
  }

  /** Returns the measure with this name. */
  public Measure measure(String name) {
    return new Measure(MeasureDefinition.named(name, contents.measures()));
  }

  /** Returns the constraint or the cost with this name. */
  public Rule rule(String name) {
    return contents.rule(name);
  }

  /** Returns all the operators that the files declare. */
  public List<Operator> operators() {
    return contents.operators();
  }

  @Override
  public String toString() {
    List<MeasureDefinition> measures = contents.measures();
    return "The operators "
        + operators().stream().map(Operator::name).toList()
        + (measures.isEmpty()
            ? ""
            : " and the measures " + measures.stream().map(MeasureDefinition::name).toList())
        + (contents.rules().isEmpty()
            ? ""
            : " and the rules " + contents.rules().stream().map(Rule::name).toList());
  }
}
