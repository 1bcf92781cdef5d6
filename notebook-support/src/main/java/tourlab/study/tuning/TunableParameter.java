package tourlab.study.tuning;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tourlab.core.FacadeAccess;
import tourlab.engine.Config;
import tourlab.operator.Algorithm;
import tourlab.operator.Operator;
import tourlab.operator.Operators;
import tourlab.problem.InputException;
import tourlab.problem.Internal;
import tourlab.search.setting.Setting;
import tourlab.search.setting.Settings;
import tourlab.study.plan.Variant;
import tourlab.study.plan.WatchedTrial;
import tourlab.study.usercode.OperatorJar;

/**
 * A setting or an operator that tuning may change. The parameter's domain is mapped to the interval
 * from 0 to 1, and a point of that interval is called a position.
 */
@Internal
public sealed interface TunableParameter {
  /** Returns the name of the setting or the operator. */
  String name();

  /** Returns the position that is nearest to the configuration's value. */
  double positionIn(Config config);

  /**
   * Samples a position near the given position.
   *
   * @param radius how far the sample may stray, from 1 (nearly anywhere) down to 0
   */
  double sampleNear(double position, double radius, Random random);

  /**
   * Applies the value at a position. A setting's value is put into {@code changes}, and an operator
   * is added to or removed from the returned configuration.
   */
  Config apply(Config config, double position, Map<String, Object> changes);

  /** Returns the configuration's value as text. */
  String describeValue(Config config);

  /** Describes the configuration's value as a change to the baseline, such as "without swap". */
  default String describeChange(Config config) {
    return Variant.label(name(), describeValue(config));
  }

  /** A parameter that chooses the value of a setting, or of an algorithm's parameter. */
  sealed interface OfSetting extends TunableParameter {
    TunedSetting setting();

    @Override
    default String name() {
      return setting().name();
    }

    @Override
    default String describeValue(Config config) {
      return Variant.formatValue(setting().valueIn(config));
    }
  }

  /**
   * A real or integer parameter. The scale is logarithmic if the range is positive and spans a
   * factor of ten.
   */
  record Numeric(TunedSetting setting, double low, double high, boolean integer)
      implements OfSetting {
    public static Numeric of(String name, Number low, Number high, Config baseline) {
      TunedSetting setting = TunedSetting.of(name, baseline);
      setting.accept(high, baseline);
      boolean integer = !(setting.accept(low, baseline) instanceof Double);
      if (!(low.doubleValue() < high.doubleValue())) {
        throw new InputException(
            "The range of " + name + " must rise, but goes from " + low + " to " + high + ".");
      }
      return new Numeric(setting, low.doubleValue(), high.doubleValue(), integer);
    }

    private boolean isLogarithmic() {
      return low > 0 && high >= 10 * low;
    }

    private double scaled(double value) {
      return isLogarithmic() ? StrictMath.log(value) : value;
    }

    /**
     * Returns the scaled lower (−1) or upper (1) bound. An integer range is widened by half a step
     * at each end, so that a bound owns a whole step like every other value.
     */
    private double scaledBound(int side) {
      return scaled((side < 0 ? low : high) + (integer ? side / 2.0 : 0));
    }

    private double clamped(double value) {
      return Math.max(low, Math.min(high, value));
    }

    @Override
    public double positionIn(Config config) {
      double value = setting.valueIn(config) instanceof Number number ? number.doubleValue() : low;
      return (scaled(clamped(value)) - scaledBound(-1)) / (scaledBound(1) - scaledBound(-1));
    }

    @Override
    public double sampleNear(double position, double radius, Random random) {
      double moved;
      do {
        moved = position + radius / 2 * random.nextGaussian();
      } while (moved < 0 || moved > 1);
      return moved;
    }

    @Override
    public Config apply(Config config, double position, Map<String, Object> changes) {
      double scaledValue = scaledBound(-1) + position * (scaledBound(1) - scaledBound(-1));
      double value = isLogarithmic() ? StrictMath.exp(scaledValue) : scaledValue;
      // Runs cannot tell apart values that agree in the first two digits of the range.
      double step = isLogarithmic() ? value : high - low;
      int decimals = integer ? 0 : 2 - (int) Math.ceil(StrictMath.log10(step));
      changes.put(
          name(),
          clamped(
              BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).doubleValue()));
      return config;
    }
  }

  /** A parameter with a few unordered values, each of which has an equal share of the positions. */
  sealed interface Categorical extends TunableParameter {
    @Override
    default double sampleNear(double position, double radius, Random random) {
      return random.nextDouble() < radius ? random.nextDouble() : position;
    }
  }

  /** A setting that takes one of the listed values. */
  record SettingChoice(TunedSetting setting, List<Object> values)
      implements Categorical, OfSetting {
    public static SettingChoice of(String name, List<?> values, Config baseline) {
      TunedSetting setting = TunedSetting.of(name, baseline);
      if (values.size() < 2) {
        throw new InputException("Give at least two values for " + name + ".");
      }
      List<Object> legal = new ArrayList<>();
      values.forEach(value -> legal.add(setting.accept(value, baseline)));
      return new SettingChoice(setting, legal);
    }

    @Override
    public double positionIn(Config config) {
      return (Math.max(0, values.indexOf(setting.valueIn(config))) + 0.5) / values.size();
    }

    @Override
    public Config apply(Config config, double position, Map<String, Object> changes) {
      changes.put(name(), values.get((int) (position * values.size())));
      return config;
    }
  }

  /**
   * An operator that is switched on or off.
   *
   * @param caller the baseline's algorithm if that calls the operator, which is then switched off
   *     by the setting {@code leftOut}
   */
  record OperatorSwitch(Operator operator, @Nullable Algorithm caller) implements Categorical {
    /** Accepts an operator, or the name of a built-in operator or of one in the baseline. */
    public static OperatorSwitch of(Object operatorOrName, Config baseline) {
      Config whole = baseline.with(Setting.LEFT_OUT.key, List.of());
      List<Operator> used = WatchedTrial.operators(whole);
      Operator operator =
          operatorOrName instanceof Operator given
              ? given
              : OperatorJar.named(
                  String.valueOf(operatorOrName),
                  Stream.concat(used.stream(), Operators.builtIn().stream()).toList());
      Algorithm algorithm = baseline.algorithm().orElse(null);
      if (operator instanceof Algorithm) {
        throw new InputException(
            "An algorithm cannot be switched off. To choose among algorithms, give them to oneOf as"
                + " the values of the setting algorithm.");
      } else if (algorithm != null
          && !WatchedTrial.operators(whole.with(operator)).contains(operator)) {
        throw new InputException(
            "A trial run of the algorithm \""
                + algorithm
                + "\" did not call \""
                + operator
                + "\", so switching it would have no effect. If the algorithm seldom calls the"
                + " operator, declare it with using.");
      }
      boolean called = used.contains(operator) && Settings.holdsList(operator);
      return new OperatorSwitch(operator, called ? algorithm : null);
    }

    @Override
    public String name() {
      return operator.name();
    }

    private boolean isCalledIn(Config config) {
      return caller != null && caller.equals(config.algorithm().orElse(null));
    }

    private boolean isUsedIn(Config config) {
      Settings settings = FacadeAccess.delegateOf(config);
      return !settings.leftOut().contains(name())
          && (isCalledIn(config)
              || settings.operatorsIn(Settings.settingFor(operator)).contains(operator));
    }

    @Override
    public double positionIn(Config config) {
      return isUsedIn(config) ? 0.75 : 0.25;
    }

    static boolean adds(TunableParameter parameter, double position) {
      return parameter instanceof OperatorSwitch && position >= 0.5;
    }

    @Override
    public Config apply(Config config, double position, Map<String, Object> changes) {
      if (isCalledIn(config)) {
        List<String> leftOut = new ArrayList<>(FacadeAccess.delegateOf(config).leftOut());
        leftOut.remove(name());
        if (!adds(this, position)) {
          leftOut.add(name());
        }
        return config.with(Setting.LEFT_OUT.key, leftOut);
      } else if (adds(this, position)) {
        return config.with(operator);
      }
      return isUsedIn(config) ? config.without(name()) : config;
    }

    @Override
    public String describeValue(Config config) {
      return isUsedIn(config) ? "in" : "out";
    }

    @Override
    public String describeChange(Config config) {
      return (isUsedIn(config) ? "with " : "without ") + name();
    }
  }
}
