package tourlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tourlab.problem.InputException;
import tourlab.problem.Instance;
import tourlab.problem.VehicleType;

class TableInstancesTest {
  private final Table shops =
      Table.create(
          "shops",
          IntColumn.create("Id", 7, 1),
          StringColumn.create("Name", "Mill", "Yard"),
          DoubleColumn.create("X", 3.0, 0),
          IntColumn.create("Y", 4, 0),
          FloatColumn.create("Weight", 0.1f, Float.NaN),
          BooleanColumn.create("Depot", false, true));

  @Test
  void columnsOfEveryTypeAreReadAsTheyShow() {
    assertThat(TableInstances.of(shops, 2))
        .isEqualTo(
            Instance.builder("shops", 2)
                .depot("Yard", 0, 0)
                .customer("Mill", 3, 4, 0.1)
                .build()
                .withIds(List.of("1", "7")));
  }

  @Test
  void aMissingValueIsRefusedWithItsRow() {
    shops.column("Y").setMissing(0);

    assertThatThrownBy(() -> TableInstances.of(shops, 2))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("Table \"shops\", row 1: y is empty");
  }

  @Test
  void aSecondTableGivesTheVehicles() {
    Table places =
        Table.create(
            "places",
            StringColumn.create("name", "North", "Mill", "South"),
            DoubleColumn.create("x", 0, 3, 9),
            DoubleColumn.create("y", 0, 4, 0),
            DoubleColumn.create("demand", 0, 2, 0));
    Table vehicles =
        Table.create(
            "fleet",
            StringColumn.create("type", "van", "lorry"),
            DoubleColumn.create("count", 2, 1),
            DoubleColumn.create("capacity", 3, 9),
            StringColumn.create("depot", "North", "South"));
    assertThat(TableInstances.of(places, vehicles).vehicleTypes())
        .containsExactly(
            VehicleType.of("van", 3).withCount(2),
            VehicleType.of("lorry", 9).withCount(1).withDepot(2));
  }
}
