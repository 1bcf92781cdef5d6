package tourlab.teach;

import static tourlab.core.Arguments.checkNotNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tourlab.core.Facade;
import tourlab.problem.InputException;
import tourlab.teach.help.ApiMember;
import tourlab.teach.help.ApiMembers;
import tourlab.teach.help.HelpOverview;
import tourlab.teach.help.PresetSource;
import tourlab.teach.help.TermSearch;
import tourlab.teach.help.TypeSource;
import tourlab.view.drawing.DisplayFormat;
import tourlab.view.image.MimeBundle;

/**
 * Explains a value, a class or a term, by listing the relevant methods and constants with their
 * Javadoc.
 */
public final class Help extends Facade<MimeBundle> {
  private static final String CELL = "<td style=\"text-align:left;vertical-align:top\">";
  private static final int MAX_RESULTS = 20;

  /** A longer text is taken as an ordinary value, and not as a term to look up. */
  private static final int MAX_TERM_LENGTH = 100;

  private final String name;
  private final String doc;
  private final List<ApiMember> members;

  /** The source of the preset that the help is about, if any. It is shown first. */
  private final Optional<PresetSource> source;

  private Help(String name, String doc, List<ApiMember> members) {
    this(name, doc, members, Optional.empty());
  }

  private Help(String name, String doc, List<ApiMember> members, Optional<PresetSource> source) {
    this.source = source;
    this.name = name;
    this.doc = doc;
    this.members = members;
  }

  /** Lists the calls to begin with, which load a problem, solve it and show the result. */
  public static Help help() {
    return new Help("Where to begin", HelpOverview.INTRODUCTION, HelpOverview.CALLS);
  }

  /**
   * Explains a value or a class by listing its members, as in {@code help(engine)} or {@code
   * help(ByHand.class)}. Given a text, as in {@code help("2-opt")}, it looks that term up in the
   * glossary and in the Javadoc of all public types. For a preset that is written as an algorithm,
   * as in {@code help("ils")}, it first shows the source, which you can copy into a cell.
   */
  public static Help help(@Nullable Object value) {
    return value instanceof String term
        ? search(term.strip()).after(PresetSource.named(term.strip()))
        : help(value, "").after(Optional.ofNullable(value).flatMap(PresetSource::of));
  }

  private Help after(Optional<PresetSource> preset) {
    boolean nothingElse = preset.isPresent() && members.isEmpty();
    return new Help(
        name,
        nothingElse ? "`help(Step.class)` explains the calls that the code makes." : doc,
        members,
        preset);
  }

  private static Help search(String term) {
    if (term.isEmpty() || term.length() > MAX_TERM_LENGTH) {
      return help(String.class);
    }
    List<ApiMember> found = TermSearch.find(term);
    String summary =
        found.isEmpty()
            ? "Neither the glossary nor the Javadoc has this term. " + advice(term)
            : found.size() > MAX_RESULTS
                ? "These are the first %s of %s results from the glossary and the Javadoc."
                    .formatted(MAX_RESULTS, found.size())
                : "The glossary and the Javadoc have these results.";
    return new Help(term, summary, found.stream().limit(MAX_RESULTS).toList());
  }

  private static String advice(String unknownTerm) {
    List<String> similar = TermSearch.similarTerms(unknownTerm);
    return similar.isEmpty()
        ? "Try a shorter or more general term, or list the operators with `Operators.catalog()`."
        : "Did you mean `" + String.join("` or `", similar) + "`?";
  }

  /**
   * Lists the members of a value or a class that mention a word, as in {@code help(config,
   * "restart")}.
   */
  public static Help help(@Nullable Object value, String word) {
    if (value == null) {
      throw new InputException(
          "There is no help on null. Give a value, or a class such as Engine.class.");
    }
    Class<?> given = value instanceof Class<?> type ? type : value.getClass();
    Class<?> type =
        ApiMembers.typeHierarchy(given).filter(TypeSource::exists).findFirst().orElse(given);
    String sought = checkNotNull(word, "word").toLowerCase(Locale.ROOT);
    List<ApiMember> members =
        ApiMembers.of(given).stream()
            .filter(one -> (one.call() + " " + one.doc()).toLowerCase(Locale.ROOT).contains(sought))
            .toList();
    String doc =
        TypeSource.of(type)
            .map(TypeSource::doc)
            .orElse("Only Tourlab's public types come with their Javadoc.");
    return new Help(
        type.getSimpleName(),
        members.isEmpty() && !word.isEmpty() ? "No member mentions \"" + word + "\"." : doc,
        members);
  }

  @Override
  protected MimeBundle delegate() {
    String rows =
        members.stream()
            .map(
                one ->
                    "<tr>"
                        + CELL
                        + "<code>"
                        + DisplayFormat.html(one.call())
                        + "</code></td>"
                        + CELL
                        + DisplayFormat.html(one.type())
                        + "</td>"
                        + CELL
                        + InlineCodeHtml.html(one.doc())
                        + "</td></tr>")
            .collect(Collectors.joining());
    String html =
        source.map(Help::html).orElse("")
            + "<p><strong>"
            + DisplayFormat.html(name)
            + "</strong>. "
            + InlineCodeHtml.html(doc)
            + "</p><table style=\"margin-left:0;table-layout:auto\"><tbody>"
            + rows
            + "</tbody></table>";
    return new MimeBundle(Map.of("text/plain", toString(), "text/html", html), Map.of());
  }

  private static String html(PresetSource preset) {
    return "<p>"
        + InlineCodeHtml.html(preset.usage())
        + "</p><pre><code>"
        + DisplayFormat.html(preset.code())
        + "</code></pre>";
  }

  @Override
  public String toString() {
    return source.map(preset -> preset.usage() + "\n\n" + preset.code() + "\n\n").orElse("")
        + name
        + ". "
        + doc
        + members.stream().map(one -> "\n\n" + one).collect(Collectors.joining());
  }
}
