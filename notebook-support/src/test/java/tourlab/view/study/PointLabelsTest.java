package tourlab.view.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PointLabelsTest {
  @Test
  void theLabelsOfACrowdedFrontCoverNothingAndStayInThePlot() {
    Rectangle2D bounds = new Rectangle2D.Double(0, 0, 400, 300);
    List<Point2D> points =
        IntStream.range(0, 15)
            .<Point2D>mapToObj(i -> new Point2D.Double(40 + 5 * i, 100 + 7 * i))
            .toList();
    PointLabels labels = new PointLabels(bounds, points, List.of());
    List<Rectangle2D> placed = new ArrayList<>();
    for (Point2D point : points) {
      Rectangle2D box = labels.place(point, 30, 13).orElseThrow().box();
      assertThat(bounds.contains(box)).isTrue();
      assertThat(placed).noneMatch(box::intersects);
      assertThat(points).noneMatch(box::contains);
      placed.add(box);
    }
    assertThat(labels.place(points.get(0), 500, 13)).isEmpty();
  }
}
