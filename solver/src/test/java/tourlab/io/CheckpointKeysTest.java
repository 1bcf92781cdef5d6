package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import tourlab.engine.Fate;
import tourlab.engine.Phase;
import tourlab.engine.history.SearchDriver;
import tourlab.problem.Fitness;
import tourlab.problem.Solution;
import tourlab.search.run.PersistentList;
import tourlab.search.setting.Settings;

/** Renaming something internal must not change what a checkpoint holds. */
class CheckpointKeysTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** These types have a JSON form of their own, or public components, whose names are kept. */
  private static final Set<Class<?>> FIXED_FORMS =
      Set.of(Solution.class, Settings.class, PersistentList.class, Fitness.class);

  private final Map<String, BeanPropertyDefinition> properties = new TreeMap<>();
  private final Set<Class<?>> types = new HashSet<>();

  private void visit(JavaType type) {
    type.getBindings().getTypeParameters().forEach(this::visit);
    Class<?> raw = type.getRawClass();
    if (!raw.getName().startsWith("tourlab.") || FIXED_FORMS.contains(raw) || !types.add(raw)) {
      return;
    }
    if (!raw.isEnum()) {
      for (BeanPropertyDefinition property :
          MAPPER.getSerializationConfig().introspect(type).findProperties()) {
        properties.put(raw.getName() + "." + property.getName(), property);
        visit(property.getPrimaryType());
      }
    }
  }

  @Test
  void everyStoredFieldStatesItsKey() {
    visit(MAPPER.constructType(SearchDriver.Saved.class));

    assertThat(properties.values()).map(BeanPropertyDefinition::getName).contains("elders", "slot");
    assertThat(properties.keySet())
        .filteredOn(name -> !properties.get(name).isExplicitlyNamed())
        .as("Stored fields without @JsonProperty(\"key\")")
        .isEmpty();
  }

  @Test
  void everyStoredEnumKeepsItsConstants() {
    visit(MAPPER.constructType(SearchDriver.Saved.class));

    assertThat(types.stream().filter(Class::isEnum).map(CheckpointKeysTest::constants))
        .containsExactlyInAnyOrder(
            constants(Phase.class).replace("]", ", ALGORITHM]"),
            constants(Fate.class),
            "[GIVEN, CONSTRUCT, SELECT, CROSS, MUTATE, IMPROVE, APPLY, RUIN_AND_RECREATE, ACCEPT,"
                + " ADD, REPLACE, REMOVE, REINSERT, DELETE_DUPLICATES, UPDATE_MEMORY, CLEAR_MEMORY,"
                + " RESTART]");
  }

  private static String constants(Class<?> type) {
    return Arrays.toString(type.getEnumConstants());
  }
}
