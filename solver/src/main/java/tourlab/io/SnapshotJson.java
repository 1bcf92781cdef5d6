package tourlab.io;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.core.VisitCheck;
import tourlab.engine.Config;
import tourlab.operator.Operator;
import tourlab.problem.Fitness;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.Route;
import tourlab.problem.Solution;
import tourlab.problem.VehicleType;
import tourlab.search.run.PersistentList;
import tourlab.search.setting.Settings;

/**
 * The JSON form of a snapshot. Each stored field gives its key in a {@code @JsonProperty}, so a
 * Java name can change while the key stays. This class adds the forms of the values that are not
 * plain records.
 */
final class SnapshotJson {
  private SnapshotJson() {}

  /** A fitness, whose cost is stored only if it differs from the distance. */
  private record StoredFitness(
      @JsonProperty("violation") double violation,
      @JsonProperty("distance") double distance,
      @JsonProperty("cost") @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double cost) {
    static StoredFitness of(Fitness fitness) {
      return new StoredFitness(
          fitness.violation(),
          fitness.distance(),
          fitness.cost() == fitness.distance() ? null : fitness.cost());
    }

    Fitness fitness() {
      return new Fitness(violation, distance, cost == null ? distance : cost);
    }
  }

  /** A solution of a rich instance, with the index of each route's vehicle type. */
  private record TypedRoutes(
      @JsonProperty("routes") List<List<Integer>> routes,
      @JsonProperty("types") List<Integer> types) {
    static TypedRoutes of(Solution solution) {
      return new TypedRoutes(
          List.copyOf(solution.vehicles()),
          solution.vehicles().stream().map(Route::vehicleTypeIndex).toList());
    }

    /** Fleet minimisation keeps a partial solution, so customers may be missing. */
    Solution solution(Instance instance) {
      List<String> faults = VisitCheck.faultsOfPart(instance.customers(), routes);
      if (!faults.isEmpty()) {
        throw new InputException(String.join(" ", faults));
      }
      List<VehicleType> all = instance.vehicleTypes();
      return new Solution(
          instance, routes, types.stream().map(type -> all.get(type).name()).toList());
    }
  }

  /**
   * Returns a mapper for a single file. It cannot be reused, because it numbers the nodes of
   * persistent lists as it meets them.
   *
   * @param sharesSolutions whether a solution that was written before is written as its number. An
   *     algorithm needs this, because it tracks solutions by identity.
   */
  static ObjectMapper mapper(Instance instance, boolean sharesSolutions, Operator... custom) {
    SimpleModule module = new SimpleModule();
    IdentityHashMap<Solution, Integer> numbers = new IdentityHashMap<>();
    module.addSerializer(
        Solution.class,
        serializer(
            solution -> {
              Integer earlier =
                  sharesSolutions ? numbers.putIfAbsent(solution, numbers.size()) : null;
              return earlier != null
                  ? earlier
                  : instance.isRich() ? TypedRoutes.of(solution) : solution.vehicles();
            }));
    List<Solution> read = new ArrayList<>();
    module.addDeserializer(
        Solution.class,
        new JsonDeserializer<>() {
          @Override
          public Solution deserialize(JsonParser in, DeserializationContext context)
              throws IOException {
            if (in.currentToken().isNumeric()) {
              return read.get(in.getIntValue());
            }
            if (instance.isRich()) {
              read.add(context.readValue(in, TypedRoutes.class).solution(instance));
              return read.get(read.size() - 1);
            }
            JavaType routes =
                context.getTypeFactory().constructType(new TypeReference<List<List<Integer>>>() {});
            read.add(Solution.of(instance, context.<List<List<Integer>>>readValue(in, routes)));
            return read.get(read.size() - 1);
          }
        });
    module.addSerializer(
        Settings.class, serializer(settings -> ConfigJson.toJson(new Config(settings))));
    module.addDeserializer(
        Settings.class,
        deserializer(
            new TypeReference<JsonNode>() {},
            json -> FacadeAccess.delegateOf(ConfigJson.fromJson(json, custom))));
    // JSON has no number for infinity or NaN. They become text here, so that the checksum covers
    // the same values that a reader will see.
    JsonSerializer<Double> doubles =
        serializer(value -> Double.isFinite(value) ? DoubleNode.valueOf(value) : value.toString());
    module.addSerializer(Double.class, doubles);
    module.addSerializer(double.class, doubles);
    module.addSerializer(Fitness.class, serializer(StoredFitness::of));
    module.addDeserializer(
        Fitness.class, deserializer(new TypeReference<StoredFitness>() {}, StoredFitness::fitness));
    module.addSerializer(new PersistentListSerializer());
    module.addDeserializer(
        PersistentList.class,
        new PersistentListDeserializer(new ArrayList<>(List.of(PersistentList.empty())), null));
    return new ObjectMapper().registerModule(module);
  }

  /** Migrates an engine's state from checkpoint version 1 to version 2. */
  static void migrateFromOne(JsonNode engine) {
    if (engine instanceof ObjectNode saved) {
      saved.putArray("milestones");
      Stream.concat(Stream.of(saved.path("now")), saved.path("origins").valueStream())
          .forEach(SnapshotJson::migrateSnapshot);
    }
  }

  private static void migrateSnapshot(JsonNode json) {
    if (json instanceof ObjectNode snapshot) {
      snapshot.put("penalty", Double.POSITIVE_INFINITY);
      for (JsonNode point : snapshot.path("log").path("points")) {
        point.withArrayProperty("gauges");
      }
    }
    if (json.path("current").path("workspace") instanceof ObjectNode workspace
        && json.path("current").path("round") instanceof ObjectNode round) {
      round.set("cursor", workspace.remove("cursor"));
      round.set("notes", workspace.remove("tested"));
    }
  }

  private static <T> JsonSerializer<T> serializer(Function<T, Object> plain) {
    return new JsonSerializer<>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        provider.defaultSerializeValue(plain.apply(value), out);
      }
    };
  }

  private static <P, T> JsonDeserializer<T> deserializer(
      TypeReference<P> plain, Function<P, T> meaning) {
    return new JsonDeserializer<>() {
      @Override
      public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
        return meaning.apply(context.readValue(in, context.getTypeFactory().constructType(plain)));
      }
    };
  }

  /**
   * Writes a persistent list as an array. The first element is the number of a list node that was
   * written earlier, or 0 for none, and the other elements are the items that follow that node. An
   * ancestor that several individuals share is therefore written only once.
   */
  private static final class PersistentListSerializer extends JsonSerializer<PersistentList<?>> {
    private final IdentityHashMap<PersistentList<?>, Integer> numbers = new IdentityHashMap<>();

    @Override
    @SuppressWarnings("unchecked")
    public Class<PersistentList<?>> handledType() {
      return (Class<PersistentList<?>>) (Class<?>) PersistentList.class;
    }

    @Override
    public void serialize(PersistentList<?> chain, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      Deque<PersistentList<?>> fresh = new ArrayDeque<>();
      PersistentList<?> known = chain;
      for (; known.size() > 0 && !numbers.containsKey(known); known = known.earlier()) {
        fresh.push(known);
      }
      out.writeStartArray();
      out.writeNumber(numbers.getOrDefault(known, 0));
      for (PersistentList<?> link : fresh) {
        numbers.put(link, numbers.size() + 1);
        provider.defaultSerializeValue(link.last(), out);
      }
      out.writeEndArray();
    }
  }

  private static final class PersistentListDeserializer
      extends JsonDeserializer<PersistentList<Object>> implements ContextualDeserializer {
    private final List<PersistentList<Object>> links;
    private final @Nullable JavaType itemType;

    PersistentListDeserializer(List<PersistentList<Object>> links, @Nullable JavaType itemType) {
      this.links = links;
      this.itemType = itemType;
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, BeanProperty property) {
      return new PersistentListDeserializer(links, property.getType().containedType(0));
    }

    @Override
    public PersistentList<Object> deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      JsonNode json = context.readTree(in);
      PersistentList<Object> chain = links.get(json.get(0).intValue());
      for (int i = 1; i < json.size(); i++) {
        chain = chain.plus(context.readTreeAsValue(json.get(i), itemType));
        links.add(chain);
      }
      return chain;
    }
  }
}
