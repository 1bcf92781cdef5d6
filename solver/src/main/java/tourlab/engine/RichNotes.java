package tourlab.engine;

import java.util.ArrayList;
import java.util.List;
import tourlab.engine.scheme.Search;
import tourlab.operator.LocalSearch;
import tourlab.operator.Move;
import tourlab.operator.Mutation;
import tourlab.operator.Ruin;
import tourlab.problem.Instance;
import tourlab.search.setting.NamedOperator;

/** Names the operators that cannot handle some feature of an instance, from the start of a run. */
final class RichNotes {
  private RichNotes() {}

  static List<String> of(Search search) {
    Instance instance = search.run.graph.instance;
    List<String> notes = new ArrayList<>();
    if (!instance.fewestVehicles()
        && search.settings.operators().contains(LocalSearch.FLEET_MINIMISATION)) {
      notes.add(
          "The local search fleet-minimisation removes no routes, because the instance does not put"
              + " the fewest vehicles first.");
    }
    if (instance.fewestVehicles() && instance.hasOptional()) {
      notes.add(
          "The fewest vehicles come before the prizes, so no vehicle is added for optional"
              + " customers. To weigh the two, give the vehicles a fixed cost instead.");
    }
    NamedOperator algorithm = search.settings.algorithm();
    if (instance.fewestVehicles()
        && (AnnealingPreset.ALGORITHM.equals(algorithm)
            || TabuPreset.ALGORITHM.equals(algorithm))) {
      notes.add(
          "This preset makes only single moves, which seldom remove a route. For the fewest"
              + " vehicles, use the preset tuned.");
    }
    for (NamedOperator own :
        instance.isRich() ? search.settings.customOperators() : List.<NamedOperator>of()) {
      String subject = "Your " + own.kind() + " \"" + own.name() + "\"";
      if (own instanceof Move) {
        notes.add(
            subject
                + " sees every depot as node 0 and knows no vehicle's costs, so its price only says"
                + " whether a move is possible."
                + (instance.hasOptional()
                    ? " It gets no customer that is left out, so it cannot add one."
                    : ""));
      } else if (instance.hasOptional()
          && (own instanceof Mutation || own instanceof LocalSearch || own instanceof Ruin)) {
        notes.add(subject + " will meet customers that are left out, for which routeOf gives -1.");
      }
    }
    return notes;
  }
}
