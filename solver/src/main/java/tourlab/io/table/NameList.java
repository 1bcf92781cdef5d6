package tourlab.io.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import tourlab.core.Spelling;
import tourlab.io.file.DecimalParser;
import tourlab.io.file.InputLocation;
import tourlab.io.vocabulary.Vocabulary;

/**
 * Looks up the things that a cell lists by name, such as "van, bike", "all except Mill" or "3-7".
 * Case does not matter, and several things may share a name.
 */
final class NameList {
  private final String noun;
  private final BitSet all = new BitSet();
  private final Map<String, BitSet> byName = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** Creates an empty list of things that a refusal calls {@code noun}. */
  NameList(String noun) {
    this.noun = noun;
  }

  private static String key(String name) {
    return DecimalParser.canonicalInteger(name).orElse(name.toLowerCase(Locale.ROOT));
  }

  void add(int index, String name) {
    all.set(index);
    if (!name.isEmpty()) {
      byName.computeIfAbsent(key(name), unseen -> new BitSet()).set(index);
      names.add(name);
    }
  }

  /** Splits a cell into its items, without the brackets and quotes of a program's list. */
  static List<String> items(String text) {
    return Vocabulary.pattern("list.between")
        .splitAsStream(text.replaceAll("^\\[|]$", ""))
        .map(item -> item.strip().replaceAll("^([\"'])(.*)\\1$", "$2"))
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** Returns the indexes of the things that a cell lists. An empty cell stands for all of them. */
  BitSet find(String text, InputLocation where) {
    BitSet found = new BitSet();
    Matcher except = Vocabulary.matcher("list.except", text);
    if (addNamed(text, found)) {
      return found;
    } else if (Vocabulary.is("list.all", text)) {
      found.or(all);
    } else if (except.lookingAt()) {
      found.or(all);
      found.andNot(find(text.substring(except.end()), where));
    } else {
      addItems(items(Vocabulary.matcher("list.only", text).replaceAll("")), found, where);
    }
    return found;
  }

  private void addItems(List<String> items, BitSet found, InputLocation where) {
    for (String item : items) {
      if (!addNamed(item, found)
          && !addNamed(item.replaceFirst("(?i)ies$", "y").replaceFirst("(?i)s$", ""), found)
          && !addRange(item, found)
          && !List.of(item.split(" +", -1)).stream().allMatch(word -> addNamed(word, found))) {
        throw where.refuse(
            "there is no %s called %s. %s",
            noun,
            InputLocation.quote(item),
            names.isEmpty()
                ? "Give each a name or an id."
                : "The nearest is "
                    + InputLocation.quote(Spelling.nearest(item, names, 1).get(0))
                    + ".");
      }
    }
  }

  private boolean addNamed(String name, BitSet found) {
    found.or(Objects.requireNonNullElseGet(byName.get(key(name)), BitSet::new));
    return byName.containsKey(key(name));
  }

  /** Adds the numbers of a range such as 3-7, whose ends must exist. */
  private boolean addRange(String item, BitSet found) {
    Matcher range = Vocabulary.matcher("list.range", item);
    if (!range.matches() || !addNamed(range.group(1), found) || !addNamed(range.group(2), found)) {
      return false;
    }
    int last = Integer.parseInt(range.group(2));
    for (int number = Integer.parseInt(range.group(1)); number < last; number++) {
      addNamed(Integer.toString(number), found);
    }
    return Integer.parseInt(range.group(1)) <= last;
  }
}
