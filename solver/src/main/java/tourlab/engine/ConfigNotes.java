package tourlab.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tourlab.core.NumberText;
import tourlab.engine.scheme.Search;
import tourlab.operator.Construction;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;

/** Writes the notes that tell the user where a configuration does not do what it seems to do. */
final class ConfigNotes {
  /**
   * A group of this many customers at one place fills the neighbour lists that the savings
   * heuristic uses, so that it finds no merges with other places.
   */
  private static final int HARMFUL_GROUP_SIZE = 100;

  /** An algorithm reads its settings as it goes, so a run reports unread ones only from here on. */
  private static final int GENERATIONS_BEFORE_NOTES = 100;

  private final Settings settings;

  /** The keys of the settings that have an effect. */
  private final List<String> settingsRead;

  /** The algorithm's parameters that have been read, by their names without the algorithm's. */
  private final Set<String> parametersRead;

  private ConfigNotes(Settings settings, List<String> settingsRead, Set<String> parametersRead) {
    this.settings = settings;
    this.settingsRead = settingsRead;
    this.parametersRead = parametersRead;
  }

  /** Finds out what the settings will read. For an algorithm, that takes a trial run. */
  static ConfigNotes beforeRun(Settings settings) {
    if (settings.algorithm() == null) {
      return of(Search.assembleForSettings(settings));
    }
    AlgorithmTrial trial = AlgorithmTrial.of(settings);
    return new ConfigNotes(settings, trial.settingsRead(), trial.parameters().keySet());
  }

  private static ConfigNotes of(Search search) {
    return new ConfigNotes(
        search.settings,
        search.run.settings.usedKeys(),
        search.algorithm == null ? Set.of() : search.algorithm.parameters.defaults().keySet());
  }

  /** Returns the notes on a search, given the settings that the user has set explicitly. */
  static List<String> during(Search search, Set<Setting> explicit) {
    List<String> notes = new ArrayList<>();
    if (search.algorithm == null || search.generation >= GENERATIONS_BEFORE_NOTES) {
      notes.addAll(of(search).sentences(explicit));
    }
    largeGroupNote(search).ifPresent(notes::add);
    notes.addAll(RichNotes.of(search));
    return notes;
  }

  /** Returns the keys of the settings and parameters that nothing reads. */
  List<String> unreadSettings() {
    return Stream.concat(
            unread().map(setting -> setting.key), unreadParameters().map(settings::keyOf))
        .toList();
  }

  private Stream<Setting> unread() {
    return Arrays.stream(Setting.values())
        .filter(setting -> setting != Setting.SEED && !settingsRead.contains(setting.key));
  }

  private Stream<String> unreadParameters() {
    return settings.parameters().keySet().stream().filter(name -> !parametersRead.contains(name));
  }

  /** Returns a sentence for each setting that has no effect, if the user has set it explicitly. */
  List<String> sentences(Set<Setting> explicit) {
    return Stream.concat(
            unread()
                .filter(one -> explicit.contains(one) && !List.of().equals(settings.get(one)))
                .map(one -> "The setting " + one.key + " has no effect: " + reason(one)),
            unreadParameters().map(this::unreadParameterNote))
        .toList();
  }

  private String unreadParameterNote(String name) {
    return "The setting "
        + settings.keyOf(name)
        + " has no effect: the algorithm has not read it."
        + (parametersRead.isEmpty()
            ? ""
            : " Its parameters are " + String.join(", ", parametersRead) + ".");
  }

  private String reason(Setting setting) {
    if (settings.algorithm() != null) {
      return setting == Setting.THREADS
          ? "an algorithm runs on one thread."
          : "no call of the algorithm has read it.";
    }
    return switch (setting) {
      case THREADS ->
          settings.customOperators().isEmpty() && settings.isImplicit(Setting.CHOICE)
              ? "a rule with a function, a cost of the whole solution, or fleet minimisation needs"
                  + " one thread."
              : "operators that may learn need one thread.";
      case LEFT_OUT -> "only an algorithm reads it.";
      case ACCEPTANCE ->
          "only ruin and recreate reads it. To accept other moves that are worse, use the preset"
              + " annealing, or write an algorithm.";
      default -> "no operator in use reads it.";
    };
  }

  private static Optional<String> largeGroupNote(Search search) {
    Settings settings = search.settings;
    boolean usesSavings =
        Stream.of(Setting.SEEDING, Setting.CONSTRUCTION)
            .filter(search.run.settings::isUsed)
            .anyMatch(setting -> Construction.SAVINGS.equals(settings.get(setting)));
    if (!usesSavings || !settings.isImplicit(Setting.GROUP_FROM)) {
      return Optional.empty();
    }
    return search.run.graph.neighbourLists(HARMFUL_GROUP_SIZE).groups.stream()
        .map(group -> group.members().length)
        .max(Integer::compare)
        .map(
            size ->
                NumberText.count(size, "customer")
                    + " are at one place, where savings may leave many routes nearly empty. Set"
                    + " groupFrom to "
                    + Presets.GROUP_FROM
                    + ", as the newest tuned preset does.");
  }
}
