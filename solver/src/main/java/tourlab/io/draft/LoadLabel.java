package tourlab.io.draft;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tourlab.io.unit.MeasurementUnit;
import tourlab.io.vocabulary.Vocabulary;
import tourlab.problem.Internal;

/**
 * What the label of a load or of a capacity says about the kind of load. It pairs "Max volume" with
 * the column "Volume", and "Capacity (t)" with the column "Weight (kg)".
 */
@Internal
public final class LoadLabel {
  public final String text;

  /** What is measured, such as "mass" or "pallets"; empty if the label does not show it. */
  public final String measure;

  /** The words that name the load, without its unit and without words such as "capacity". */
  private final String subject;

  /** Interprets a label. The unit may come from the label, or from the values under it. */
  public LoadLabel(String text, @Nullable MeasurementUnit unit) {
    this.text = text;
    String words = Vocabulary.words(text);
    String bare =
        Vocabulary.words(
            text.replaceAll("[(\\[][^)\\]]*[)\\]]", " ")
                .replaceAll("(?i)\\b(demand|load|capacity)(?=\\d)", "$1 "));
    subject =
        Arrays.stream(Vocabulary.matcher("load.filler", bare).replaceAll("").split(" ", -1))
            .filter(word -> !word.isEmpty() && MeasurementUnit.named(word).isEmpty())
            .collect(Collectors.joining(" "));
    measure =
        unit != null
            ? unit.kind()
            : Vocabulary.occurs("load.mass", words)
                ? "mass"
                : Vocabulary.occurs("load.volume", words) ? "volume" : "";
  }

  /** Interprets a label that stands without values. */
  public static LoadLabel of(String text) {
    return new LoadLabel(text, MeasurementUnit.inHeader(text).orElse(null));
  }

  /**
   * Returns the index of the load that this label means, or -1. The same text counts most, then the
   * same subject, and then the same measure.
   */
  public int indexIn(List<LoadLabel> loads) {
    Predicate<LoadLabel> sameText = load -> !text.isEmpty() && text.equalsIgnoreCase(load.text);
    Predicate<LoadLabel> sameSubject = load -> !subject.isEmpty() && subject.equals(load.subject);
    Predicate<LoadLabel> sameMeasure = load -> !measure.isEmpty() && measure.equals(load.measure);
    for (Predicate<LoadLabel> test :
        List.of(sameText, sameSubject.and(sameMeasure), sameSubject, sameMeasure)) {
      int index =
          IntStream.range(0, loads.size())
              .filter(load -> test.test(loads.get(load)))
              .findFirst()
              .orElse(-1);
      if (index >= 0) {
        return index;
      }
    }
    return -1;
  }
}
