package tourlab.io.draft;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tourlab.io.file.InputLocation;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.InputException;
import tourlab.problem.Internal;

/**
 * The constraints that Tourlab does not model, or that it reads only in certain forms. The
 * vocabulary lists the words that files use for each, so that a refusal can name the constraint.
 */
@Internal
public enum UnsupportedConstraints {
  SEVERAL_WINDOWS("several time windows for one place"),
  RELEASE_TIMES("goods that are ready only later"),
  SHIPMENTS("paired pickups and deliveries (shipments)"),
  FURTHER_CAPACITIES("vehicles that differ in their capacity for a second kind of load"),
  BACKHAULS("backhauls"),
  PICKUPS("pickups"),
  SEVERAL_DEPOTS("several depots"),
  MIXED_FLEET("a mixed fleet of vehicles"),
  SKILLS("customers that only some vehicles may serve"),
  BREAKS("drivers' breaks"),
  GROUPS("groups of customers"),
  PRIZES("optional customers with prizes"),
  OPEN_ROUTES("open routes, or routes that end at another depot"),
  SPLIT_DELIVERIES("split deliveries"),
  SEVERAL_TRIPS("several trips for a vehicle"),
  BATTERIES("batteries and charging stations"),
  FIXED_EDGES("fixed edges"),
  SPARSE_GRAPH("a graph with missing edges");

  private final String description;
  private final String term = "unmodelled." + name().toLowerCase(Locale.ROOT);

  UnsupportedConstraints(String description) {
    this.description = description;
  }

  /** Returns the constraint that a keyword, a problem type or a header in snake case stands for. */
  public static Optional<UnsupportedConstraints> named(String word) {
    return Arrays.stream(values()).filter(kind -> Vocabulary.is(kind.term, word)).findFirst();
  }

  /** Returns the constraint that a header's {@link Vocabulary#words} stand for. */
  public static Optional<UnsupportedConstraints> namedByWords(String words) {
    return named(words.replace(' ', '_'));
  }

  /** Returns whether a table's column can state this constraint by its header alone. */
  public boolean appliesToColumns() {
    return List.of(RELEASE_TIMES, SHIPMENTS, BACKHAULS, PICKUPS, MIXED_FLEET, SKILLS, OPEN_ROUTES)
        .contains(this);
  }

  private boolean isModelled() {
    return List.of(BACKHAULS, PICKUPS, SEVERAL_DEPOTS, MIXED_FLEET, SKILLS, PRIZES, OPEN_ROUTES)
        .contains(this);
  }

  /**
   * Returns the refusal of a file that has this constraint.
   *
   * @param evidence what in the file shows the constraint
   * @param remedy a sentence that tells the user what to do
   */
  public InputException refuse(InputLocation where, String evidence, String remedy) {
    return where.refuse(
        "%s means %s, which Tourlab does not %s. %s",
        evidence, description, isModelled() ? "read in this form" : "model", remedy);
  }
}
