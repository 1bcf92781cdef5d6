package tourlab.view.search;

import java.awt.Font;
import java.util.List;
import java.util.stream.IntStream;
import tourlab.view.drawing.CanvasPanel;
import tourlab.view.drawing.Fonts;
import tourlab.view.drawing.GraphicsContext;
import tourlab.view.drawing.Palette;

/**
 * Draws a listing with one line highlighted. Of a long listing, it draws the part around that line.
 */
final class ListingPanel {
  private static final int LINE_HEIGHT = 18;
  private static final int MAX_SOURCE_LINES = 28;

  private final List<CodeListing.Line> lines;
  private final String highlightedId;
  private final boolean source;

  ListingPanel(CodeListing listing, String highlightedId) {
    this.highlightedId = highlightedId;
    source = listing instanceof SourceListing;
    lines = source ? excerpt(listing.lines()) : listing.lines();
  }

  /** Returns the lines around the highlighted one, under the title of the first line's source. */
  private List<CodeListing.Line> excerpt(List<CodeListing.Line> all) {
    int lit = IntStream.range(0, all.size()).filter(i -> isLit(all.get(i))).findFirst().orElse(0);
    int end = Math.min(all.size(), Math.max(lit + MAX_SOURCE_LINES / 2, MAX_SOURCE_LINES));
    int start = Math.max(0, end - MAX_SOURCE_LINES);
    int title = IntStream.rangeClosed(0, start).filter(i -> isTitle(all.get(i))).max().orElse(0);
    return IntStream.range(start, end).mapToObj(i -> all.get(i == start ? title : i)).toList();
  }

  private boolean isLit(CodeListing.Line line) {
    return !line.id().isEmpty() && line.id().equals(highlightedId);
  }

  private boolean isTitle(CodeListing.Line line) {
    return source && line.number() == 0 && line.id().isEmpty();
  }

  int height() {
    return LINE_HEIGHT * lines.size() + 30;
  }

  CanvasPanel panel(int height) {
    int width = source ? 600 : 380;
    return new CanvasPanel(
        width,
        height,
        context -> {
          for (int i = 0; i < lines.size(); i++) {
            paint(context, lines.get(i), 13 + (i + 0.5) * LINE_HEIGHT, width - 10);
          }
        });
  }

  private void paint(GraphicsContext context, CodeListing.Line line, double y, int right) {
    Font plain = Fonts.body().deriveFont(12f);
    Font font = isLit(line) || isTitle(line) ? plain.deriveFont(Font.BOLD) : plain;
    double left = source && !isTitle(line) ? 50 + 5 * line.indent() : 24 + 14 * line.indent();
    if (isLit(line)) {
      context.fillRect(
          4,
          y - LINE_HEIGHT / 2.0,
          right - 4,
          LINE_HEIGHT,
          Palette.tint(Palette.HIGHLIGHT, Palette.MAX_TINT_BEHIND_TEXT));
      context.arrowhead(13, y, 0, 5, Palette.RED);
    }
    if (line.number() > 0) {
      context.text(
          "" + line.number(), 42, y, GraphicsContext.Align.RIGHT, Fonts.small(), Palette.MUTED);
    }
    if (!line.text().isEmpty()) {
      String text = GraphicsContext.truncate(line.text(), font, right - left);
      context.text(text, left, y, GraphicsContext.Align.LEFT, font, Palette.FOREGROUND);
    }
  }
}
