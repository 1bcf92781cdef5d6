package tourlab.study.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tourlab.problem.Cost;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Rule;
import tourlab.study.plan.InstanceSummary;
import tourlab.study.plan.StoredRules;
import tourlab.study.usercode.CodeFingerprint;

/** Gives an instance from stored results its rules again, and asks for those that no file holds. */
final class RuleRestorer {
  private RuleRestorer() {}

  /** Returns the instance's rules with functions, which are all that a study's folder lacks. */
  static List<Rule> functions(InstanceSummary stored, List<Rule> given) {
    return chosen(
        stored,
        stored.rules().entries().stream().filter(StoredRules.Entry::hasFunction).toList(),
        given);
  }

  /** Returns an instance that was loaded by its name, with the stored rules and weights. */
  static Instance restored(Instance loaded, InstanceSummary stored, List<Rule> given) {
    List<Rule> known =
        Stream.of(given, loaded.rules(), List.<Rule>of(Cost.BALANCE))
            .flatMap(List::stream)
            .toList();
    Instance instance =
        loaded
            .withoutRules()
            .with(chosen(stored, stored.rules().entries(), known).toArray(Rule[]::new));
    for (Map.Entry<String, Double> weight : stored.rules().weights().entrySet()) {
      instance = instance.withWeight(weight.getKey(), weight.getValue());
    }
    return stored.hasRules() && stored.bestKnown() >= 0
        ? instance.withBestKnown(stored.bestKnown())
        : instance;
  }

  private static List<Rule> chosen(
      InstanceSummary stored, List<StoredRules.Entry> wanted, List<Rule> given) {
    List<StoredRules.Entry> missing =
        wanted.stream().filter(entry -> given.stream().noneMatch(entry::names)).toList();
    if (!missing.isEmpty()) {
      throw new InputException(
          "The runs on "
              + stored.family()
              + missing.stream()
                  .map(String::valueOf)
                  .collect(Collectors.joining(" and the ", " need the ", ", which"))
              + " the stored results do not hold. Define each rule again under its name, and pass"
              + " it as in results.withRules(rule).");
    }
    return wanted.stream().map(entry -> best(entry, given)).toList();
  }

  /** Two instances of a study may have different functions under one name. */
  private static Rule best(StoredRules.Entry entry, List<Rule> given) {
    List<Rule> named = given.stream().filter(entry::names).toList();
    Optional<Rule> same =
        named.size() == 1 || !entry.hasFunction()
            ? Optional.empty()
            : named.stream()
                .filter(rule -> CodeFingerprint.of(rule, note -> {}).equals(entry.code()))
                .findFirst();
    return same.orElse(named.get(0));
  }
}
