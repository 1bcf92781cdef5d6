package tourlab.study.slurm;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tourlab.io.file.AtomicFiles;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Internal;
import tourlab.problem.Rule;
import tourlab.study.format.StudyFormat;
import tourlab.study.plan.Experiment;
import tourlab.study.plan.InstanceSummary;
import tourlab.study.plan.StoredVariant;
import tourlab.study.result.StudyFolder;
import tourlab.study.usercode.CodeFingerprint;
import tourlab.study.usercode.MeasureDefinition;
import tourlab.study.usercode.OperatorJar;

/**
 * The code that the nodes need: Tourlab's jar, and the jars of the user's operators, measures and
 * rules.
 */
@Internal
public final class JobClasspath {
  private final Path jar;
  private final String jarInFolder;
  private final Map<String, Map<String, OperatorJar>> librariesByVariant = new HashMap<>();
  private final Map<String, OperatorJar> librariesByMeasure = new HashMap<>();
  private final Map<String, Map<String, OperatorJar>> librariesByInstance = new HashMap<>();
  private final List<MeasureDefinition> measureDefinitions;

  /** Collects the jars, and refuses a study whose operators, measures or rules are not in a jar. */
  public JobClasspath(Experiment experiment, Path jar) {
    experiment
        .configs()
        .forEach(
            (digest, config) -> {
              Map<String, OperatorJar> libraries = new TreeMap<>();
              config
                  .customOperators()
                  .forEach(
                      o ->
                          libraries.put(
                              o.name(),
                              requireJar(o, o.name(), CodeFingerprint.nounFor(o), "get")));
              librariesByVariant.put(digest, libraries);
            });
    experiment.instances().forEach((digest, one) -> librariesByInstance.put(digest, ruleJars(one)));
    measureDefinitions = experiment.measures();
    measureDefinitions.stream()
        .filter(definition -> !definition.builtIn())
        .forEach(
            p -> librariesByMeasure.put(p.name(), requireJar(p, p.name(), "measure", "measure")));
    if (!Files.isRegularFile(jar)) {
      throw new InputException(
          "The nodes need tourlab.jar, but Tourlab runs from "
              + jar
              + ". Start it with ./tourlab.");
    }
    this.jar = jar;
    try (InputStream in = new FileInputStream(jar.toFile())) {
      jarInFolder = "lib/tourlab-" + StudyFormat.digest(in.readAllBytes()) + ".jar";
    } catch (IOException e) {
      throw new InputException("Cannot read " + jar + ": " + e, e);
    }
  }

  /** Returns the jar of each rule that has a function, and refuses a rule that is in none. */
  public static Map<String, OperatorJar> ruleJars(Instance instance) {
    Map<String, OperatorJar> libraries = new TreeMap<>();
    instance.rules().stream()
        .filter(Rule::hasFunction)
        .forEach(r -> libraries.put(r.name(), requireJar(r, r.name(), r.kind(), "rule")));
    return libraries;
  }

  private static OperatorJar requireJar(Object part, String name, String kind, String getter) {
    return OperatorJar.sourceOf(part)
        .orElseThrow(
            () ->
                new InputException(
                    "The "
                        + kind
                        + " \""
                        + name
                        + "\" exists only in this JVM, so the nodes cannot run it. Put it in a"
                        + " .java or .jar file as a public static field, and use"
                        + " OperatorLibrary.load(path)."
                        + getter
                        + "(\""
                        + name
                        + "\")."));
  }

  /**
   * Returns the path of Tourlab's jar in the study's folder. The name has a hash of the content, so
   * that a rebuilt jar never replaces a jar that queued tasks will use.
   */
  public String jarInFolder() {
    return jarInFolder;
  }

  /** Returns the jar of each of a variant's own operators, relative to the study's folder. */
  Map<String, String> operatorsOf(StoredVariant variant) {
    return paths(librariesByVariant.getOrDefault(variant.digest(), Map.of()));
  }

  /** Returns the jar of each of an instance's rules that has a function. */
  Map<String, String> rulesOf(InstanceSummary instance) {
    return paths(librariesByInstance.getOrDefault(instance.digest(), Map.of()));
  }

  private static Map<String, String> paths(Map<String, OperatorJar> libraries) {
    Map<String, String> jars = new TreeMap<>();
    libraries.forEach((name, library) -> jars.put(name, inFolder(library)));
    return jars;
  }

  /**
   * Returns the jar of each measure, in the measures' order. A built-in measure has an empty path.
   */
  Map<String, String> measures() {
    Map<String, String> jars = new LinkedHashMap<>();
    measureDefinitions.forEach(definition -> jars.put(definition.name(), ""));
    librariesByMeasure.forEach((name, library) -> jars.put(name, inFolder(library)));
    return jars;
  }

  public void copyTo(StudyFolder studyFolder) {
    copy(jar, studyFolder.path().resolve(jarInFolder));
    Stream.of(
            librariesByVariant.values(), librariesByInstance.values(), List.of(librariesByMeasure))
        .flatMap(Collection::stream)
        .flatMap(libraries -> libraries.values().stream())
        .forEach(library -> copy(library.jar(), studyFolder.path().resolve(inFolder(library))));
  }

  private static String inFolder(OperatorJar library) {
    return "lib/operators-" + library.digest() + ".jar";
  }

  private static void copy(Path from, Path to) {
    if (!Files.exists(to)) {
      AtomicFiles.replace(
          to,
          out -> {
            try (InputStream in = new FileInputStream(from.toFile())) {
              in.transferTo(out);
            }
          });
    }
  }
}
