package tourlab.teach.help;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a Javadoc comment into plain text, with code between backticks. */
final class Javadoc {
  private Javadoc() {}

  /** The comment, and then a sentence for each of its tags. */
  static String whole(@Nullable DocCommentTree comment) {
    return (body(comment) + tags(comment).stream().map(Javadoc::tag).collect(Collectors.joining()))
        .strip();
  }

  static String body(@Nullable DocCommentTree comment) {
    return comment == null ? "" : text(comment.getFullBody());
  }

  /** What a record's comment says of one component. */
  static String parameter(@Nullable DocCommentTree comment, String name) {
    return tags(comment).stream()
        .map(
            tag ->
                tag instanceof ParamTree one && one.getName().toString().equals(name)
                    ? text(one.getDescription())
                    : "")
        .collect(Collectors.joining());
  }

  private static List<? extends DocTree> tags(@Nullable DocCommentTree comment) {
    return comment == null ? List.of() : comment.getBlockTags();
  }

  private static String tag(DocTree tag) {
    if (tag instanceof ParamTree parameter) {
      return " `" + parameter.getName() + "`: " + text(parameter.getDescription()) + ".";
    } else if (tag instanceof ThrowsTree refusal) {
      return " Refuses " + text(refusal.getDescription()) + ".";
    }
    return tag instanceof ReturnTree result
        ? " Returns " + text(result.getDescription()) + "."
        : "";
  }

  private static String text(List<? extends DocTree> parts) {
    return parts.stream()
        .map(Javadoc::text)
        .collect(Collectors.joining())
        .replaceAll("\\s+", " ")
        .strip();
  }

  private static String text(DocTree part) {
    if (part instanceof LiteralTree code) {
      return "`" + code.getBody().getBody().strip() + "`";
    } else if (part instanceof LinkTree link) {
      return link.getLabel().isEmpty()
          ? "`" + link.getReference().getSignature().replaceFirst("^#", "").replace('#', '.') + "`"
          : text(link.getLabel());
    }
    return part instanceof TextTree words ? words.getBody() : " ";
  }
}
