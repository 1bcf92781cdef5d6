package tourlab.search.setting;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tourlab.core.Spelling;
import tourlab.core.Suggestion;
import tourlab.problem.InputException;

/** The legal values of a setting. */
interface SettingDomain {
  /**
   * Validates a value, and returns it converted to the setting's type.
   *
   * @param known the operators that a name may refer to
   * @throws InputException if the value is not legal
   */
  Object accept(String setting, Object value, List<NamedOperator> known);

  /**
   * The domain of a setting that holds operators of one kind.
   *
   * @param holdsList whether the setting holds a list instead of a single operator
   * @param minSize the smallest number of operators in the list
   */
  record OperatorDomain(String kind, boolean holdsList, int minSize) implements SettingDomain {
    @Override
    public Object accept(String setting, Object value, List<NamedOperator> known) {
      if (!holdsList) {
        return operator(setting, value, known);
      }
      Set<NamedOperator> operators = new LinkedHashSet<>();
      for (Object item : value instanceof Collection<?> items ? items : List.of(value)) {
        if (!operators.add(operator(setting, item == null ? "null" : item, known))) {
          throw new InputException("The setting " + setting + " lists \"" + item + "\" twice.");
        }
      }
      if (operators.size() < minSize) {
        throw new InputException(
            "The setting "
                + setting
                + " needs at least one "
                + kind
                + ". Add another before you take out the last.");
      }
      return List.copyOf(operators);
    }

    private NamedOperator operator(String setting, Object value, List<NamedOperator> known) {
      if (value instanceof NamedOperator operator && operator.kind().equals(kind)) {
        return operator;
      }
      List<NamedOperator> ofThisKind =
          known.stream().filter(one -> one.kind().equals(kind)).toList();
      List<String> names = ofThisKind.stream().map(NamedOperator::name).toList();
      if (!(value instanceof String name)) {
        throw refusal(setting, "given by name, from " + String.join(", ", names), value);
      }
      if (!names.contains(name)) {
        throw new InputException(
            "The setting "
                + setting
                + " names \""
                + name
                + "\", but there is no such "
                + kind
                + ". Did you mean \""
                + Spelling.nearest(name, names, 1).get(0)
                + "\"? If it is your own operator, supply it, "
                + Suggestion.OWN_OPERATOR
                + ".");
      }
      return ofThisKind.get(names.indexOf(name));
    }
  }

  static SettingDomain longs(long min, long max) {
    return (setting, value, known) -> {
      BigDecimal number = decimal(value);
      if (number == null || number.stripTrailingZeros().scale() > 0 || outside(number, min, max)) {
        throw refusal(setting, "a whole number" + range(min, max), value);
      }
      return number.longValue();
    };
  }

  static SettingDomain ints(int min, int max) {
    return (setting, value, known) ->
        ((Long) longs(min, max).accept(setting, value, known)).intValue();
  }

  static SettingDomain numbers(long min, long max) {
    return (setting, value, known) -> {
      BigDecimal number = decimal(value);
      if (number == null || outside(number, min, max)) {
        throw refusal(setting, "a number" + range(min, max), value);
      }
      return number.doubleValue();
    };
  }

  static SettingDomain flag() {
    return (setting, value, known) -> {
      if (!(value instanceof Boolean)) {
        throw refusal(setting, "true or false", value);
      }
      return value;
    };
  }

  static SettingDomain names() {
    return (setting, value, known) -> {
      Set<String> names = new TreeSet<>();
      for (Object item : value instanceof Collection<?> items ? items : List.of(value)) {
        if (!(item instanceof String || item instanceof NamedOperator)) {
          throw refusal(setting, "a list of operators' names", value);
        }
        names.add(item instanceof NamedOperator operator ? operator.name() : item.toString());
      }
      return List.copyOf(names);
    };
  }

  /**
   * Validates an algorithm's parameter. A whole number becomes an Integer however it is written.
   */
  static Object parameter(String key, Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      if (number.doubleValue() == number.intValue()) {
        return number.intValue();
      }
      return Double.parseDouble(number.toString());
    } else if (value instanceof Boolean) {
      return value;
    }
    throw refusal(key, "a finite number, true or false", value);
  }

  static SettingDomain singleOperator(String kind) {
    return new OperatorDomain(kind, false, 1);
  }

  static SettingDomain operatorList(String kind, int minSize) {
    return new OperatorDomain(kind, true, minSize);
  }

  private static @Nullable BigDecimal decimal(Object value) {
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? new BigDecimal(number.toString())
        : null;
  }

  private static boolean outside(BigDecimal number, long min, long max) {
    return number.compareTo(BigDecimal.valueOf(min)) < 0
        || number.compareTo(BigDecimal.valueOf(max)) > 0;
  }

  private static String range(long min, long max) {
    if (min == Long.MIN_VALUE) {
      return "";
    }
    return max == Long.MAX_VALUE ? " of " + min + " or more" : " from " + min + " to " + max;
  }

  private static InputException refusal(String setting, String legal, Object value) {
    return new InputException(
        "The setting "
            + setting
            + " must be "
            + legal
            + ", but is "
            + (value instanceof String ? "\"" + value + "\"" : value)
            + ".");
  }
}
