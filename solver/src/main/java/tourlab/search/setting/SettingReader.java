package tourlab.search.setting;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tourlab.problem.Internal;

/**
 * Gives settings to the components of a search, and records which settings they read. Each
 * component reads its settings in its constructor. The record then shows which settings have no
 * effect, without anyone maintaining a list of which component reads what.
 */
@Internal
public final class SettingReader {
  public final Settings all;
  private final Set<Setting> used = EnumSet.noneOf(Setting.class);
  private boolean recording = true;

  public SettingReader(Settings all) {
    this.all = all;
  }

  public int integer(Setting setting) {
    return (int) Objects.requireNonNull(get(setting));
  }

  public double number(Setting setting) {
    return (double) Objects.requireNonNull(get(setting));
  }

  public boolean flag(Setting setting) {
    return (boolean) Objects.requireNonNull(get(setting));
  }

  public List<NamedOperator> operators(Setting setting) {
    get(setting);
    return all.operatorsIn(setting);
  }

  /** Returns the setting's value, or null for a limit that is not set. */
  public @Nullable Object get(Setting setting) {
    if (recording) {
      used.add(setting);
    }
    return all.get(setting);
  }

  /**
   * Calls the supplier and returns its result. The settings that the supplier reads are recorded as
   * used only if {@code affectsSearch} is true.
   */
  public <T> T recordingIf(boolean affectsSearch, Supplier<T> supplier) {
    boolean before = recording;
    recording &= affectsSearch;
    T result = supplier.get();
    recording = before;
    return result;
  }

  /**
   * Calls the supplier, and records its reads only if the population can have more than one
   * individual.
   */
  public <T> T recordingIfPopulation(Supplier<T> supplier) {
    return recordingIf(unrecorded().integer(Setting.POPULATION_SIZE) > 1, supplier);
  }

  /**
   * Returns a reader whose reads are not recorded here. The caller then marks the settings that
   * matter with {@link #markUsedIf}.
   */
  public SettingReader unrecorded() {
    return new SettingReader(all);
  }

  /** Records the setting as used if it affects the search. */
  public void markUsedIf(boolean affectsSearch, Setting setting) {
    if (affectsSearch) {
      get(setting);
    }
  }

  /** Returns the keys of the settings that have been recorded as used. */
  public List<String> usedKeys() {
    return used.stream().map(setting -> setting.key).toList();
  }

  public void markUsed(List<String> keys) {
    for (Setting setting : Setting.values()) {
      markUsedIf(keys.contains(setting.key), setting);
    }
  }

  public boolean isUsed(Setting setting) {
    return used.contains(setting);
  }
}
