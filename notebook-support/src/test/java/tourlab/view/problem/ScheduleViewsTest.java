package tourlab.view.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tourlab.io.Generator;
import tourlab.problem.Instance;
import tourlab.problem.Solution;
import tourlab.view.Pictures;
import tourlab.view.View;
import tourlab.view.Views;
import tourlab.view.kit.Palette;
import tourlab.view.map.RouteMap;

class ScheduleViewsTest {
  /** The legs take 50, 40 and 30 minutes. */
  private static final Instance DAY =
      Instance.builder("day", 9)
          .speed(60)
          .depot("Yard", 0, 0)
          .window("8:00", "12:00")
          .customer("Mill", 30, 40, 1)
          .window("9:00", "9:30")
          .service(10)
          .customer("Quay", 30, 0, 1)
          .window("10:30", "11:00")
          .service(10)
          .build();

  @Test
  void aSolutionShowsItsScheduleOnTheClockBesideItsMap() {
    View view = Views.of(Solution.parse(DAY, "Mill Quay"));

    assertThat(view.charts()).hasExactlyElementsOfTypes(RouteMap.class, ScheduleChart.class);
    assertThat(Pictures.texts(view))
        .contains("10:00", "driving", "waiting", "service", "window")
        .doesNotContain("late");
    assertThat(Pictures.shows(view, Palette.RED)).isFalse();
  }

  @Test
  void latenessIsMarkedAndListed() {
    View view = Views.of(Solution.parse(DAY, "Quay Mill").schedule());

    assertThat(Pictures.texts(view)).contains("late", "1 !");
    assertThat(Pictures.shows(view, Palette.RED)).isTrue();
    assertThat(view.table().stringColumn("arrival").asList())
        .containsExactly("10:00", "10:30", "11:20", "12:20");
    assertThat(view.table().doubleColumn("late").asList()).containsExactly(0.0, 0.0, 110.0, 20.0);
  }

  @Test
  void aScheduleOfNoRouteOrOfManyCanBeDrawn() {
    Instance many = Generator.of(300).withWindows(0.2).generate();
    Solution alone = Solution.of(many, IntStream.rangeClosed(1, 300).mapToObj(List::of).toList());

    assertThat(Pictures.texts(Views.of(alone))).contains("too many routes to show windows");
    assertThat(Pictures.texts(Views.of(Solution.parse(DAY, "").schedule()))).contains("driving");
  }
}
