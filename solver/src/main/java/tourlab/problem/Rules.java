package tourlab.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tourlab.core.NumberText;

/** An instance's rules in the order in which they were added, and the weight of its distance. */
record Rules(List<Rule> all, double distanceWeight) {
  static final Rules NONE = new Rules(List.of(), 1);

  boolean isEmpty() {
    return all.isEmpty() && distanceWeight == 1;
  }

  /** Compares like the generated {@code equals}, which would slow down the start of a command. */
  boolean same(Rules other) {
    return distanceWeight == other.distanceWeight && all.equals(other.all);
  }

  Rules plus(Rule rule) {
    if (all.stream().anyMatch(other -> other.name().equals(rule.name()))) {
      throw new InputException(
          "The instance already has a rule named \""
              + rule.name()
              + "\". Give the new rule another name, or first call without(\""
              + rule.name()
              + "\").");
    }
    List<Rule> more = new ArrayList<>(all);
    more.add(rule);
    return new Rules(List.copyOf(more), distanceWeight);
  }

  Rules minus(String name) {
    List<Rule> fewer = new ArrayList<>(all);
    fewer.remove(indexOf(name));
    return new Rules(List.copyOf(fewer), distanceWeight);
  }

  Rules withWeight(String name, double weight) {
    if (name.equals(Cost.DISTANCE)) {
      return new Rules(all, Cost.checked("weight of the distance", weight));
    }
    int index = indexOf(name);
    if (!(all.get(index) instanceof Cost cost)) {
      throw new InputException(
          "The "
              + all.get(index)
              + " must always be met, so it has no weight. Only a Cost has one.");
    }
    List<Rule> changed = new ArrayList<>(all);
    changed.set(index, cost.withWeight(weight));
    return new Rules(List.copyOf(changed), distanceWeight);
  }

  int indexOf(String name) {
    for (int index = 0; index < all.size(); index++) {
      if (all.get(index).name().equals(name)) {
        return index;
      }
    }
    throw new InputException(
        "The instance has no rule named \""
            + name
            + (all.isEmpty()
                ? "\". Add a Constraint or a Cost with instance.with(rule)."
                : all.stream()
                    .map(Rule::toString)
                    .collect(Collectors.joining(", the ", "\". It has the ", "."))));
  }

  /** Returns the rules for some of the nodes, which are numbered anew in the order given. */
  Rules subset(int[] nodes) {
    boolean keepsNumbers = IntStream.range(0, nodes.length).allMatch(node -> nodes[node] == node);
    List<Rule> kept = new ArrayList<>();
    for (Rule rule : all) {
      if (rule.form instanceof RuleForm.Sum sum) {
        kept.add(
            rule.withForm(new RuleForm.Sum(NodeLabels.pick(sum.amounts(), nodes), sum.limit())));
      } else if (rule.form instanceof RuleForm.SumOfLegs sum) {
        kept.add(rule.withForm(new RuleForm.SumOfLegs(sum.legs().subset(nodes), sum.limit())));
      } else if (keepsNumbers || !rule.hasFunction()) {
        kept.add(rule);
      } else {
        throw new InputException(
            "The customers would get new numbers, which the function of the "
                + rule
                + " would not know. Choose the customers first, and then add the rule.");
      }
    }
    return new Rules(List.copyOf(kept), distanceWeight);
  }

  /** Returns the built-in parts and then each cost, from the values of all rules. */
  List<CostPart> parts(List<CostPart> builtIn, double[] values) {
    List<CostPart> parts = new ArrayList<>(builtIn);
    for (int index = 0; index < all.size(); index++) {
      if (all.get(index) instanceof Cost cost) {
        parts.add(new CostPart(cost.name(), values[index], cost.weight()));
      }
    }
    return List.copyOf(parts);
  }

  /** Returns the words that an instance's summary gets for the rules, each after a comma. */
  String describe() {
    StringBuilder text = new StringBuilder();
    for (Rule rule : all) {
      text.append(", ");
      if (rule.form instanceof RuleForm.Limited sum) {
        text.append(rule.name()).append(" at most ").append(NumberText.plain(sum.limit()));
      } else if (rule.form instanceof RuleForm.Fixed fixed) {
        text.append(NumberText.plain(fixed.cost())).append(" for each vehicle");
      } else {
        text.append(rule);
      }
      if (rule instanceof Cost cost && cost.weight() != 1) {
        text.append(" with weight ").append(NumberText.significant(cost.weight(), 6));
      }
    }
    return distanceWeight == 1
        ? text.toString()
        : text + ", distance with weight " + NumberText.significant(distanceWeight, 6);
  }
}
