package tourlab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tourlab.problem.Instance;
import tourlab.problem.Point;
import tourlab.problem.Solution;

class TableTest {
  private static final LoadOptions OPTIONS = Fixtures.QUIET.withCapacity(2000);

  /** In these tests, ~ ends a line. */
  private static Instance read(String table, LoadOptions options) {
    return Fixtures.read(table.replace('~', '\n'), options);
  }

  private static void assertOneCustomerFiveAway(Instance instance) {
    assertThat(instance.customers()).isEqualTo(1);
    assertThat(instance.positions()).containsExactly(new Point(0, 0), new Point(3, 4));
    assertThat(instance.demand(1)).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({
    "customers.csv,15,247.96",
    "customers-spreadsheet.csv,7.5,123.98",
    "customers-lat-lon.csv,15,51.77"
  })
  void ordinaryTablesGiveTheirKnownCost(String name, double capacity, double cost) {
    Solution solution =
        Solution.of(
            Instances.load(Fixtures.file("made/" + name), OPTIONS.withCapacity(capacity)),
            Fixtures.ROUTES);
    assertThat(solution.cost()).isCloseTo(cost, within(0.005));
    assertThat(solution.feasible()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,demand~0,0,0~3,4,7",
        "X Coord\tY Coord\tQty~0\t0\t~3\t4\t7",
        "Weight (kg);Northing;Easting~;0;0~7;4;3",
        "xcoord|ycoord|load~0|0|-~3|4|7",
        "  id   x  y  demand~  1  0  0  0~  2  3  4  7  ",
        "Kunde;X-Koordinate;Y-Koordinate;Bedarf~A;3;4;7~Lager;0;0;0",
        "sep=;~Week 12;;~;;~x;y;demand~0;0;0~3,0;4,0;7",
        "2024~x,y,demand~0,0,0~3,4,7",
        "Name: week 12~x,y,demand~0,0,0~3,4,7",
        "\"Week\" 12~x,y,demand~0,0,0~3,4,7",
        "posX,posY,orderQuantity,isDepot~3,4,7,no~0,0,0,yes",
        "type,x,y,demand~customer,3,4,7~Depot,0,0,",
        "name,x,y,demand~Home Depot,3,4,7~Main depot,0,0,0",
        "Bakery,x,y,demand~North,3,4,7~Depot,0,0,0",
        "name,x,y,demand~,km,km,kg~Depot,0,0,0~A,3,4,7",
        "name,x,y,demand~Depot,0,0,0~A,3,4,7~Total,3,4,7",
        "name,x,y,demand~Depot,0,0,0~A,3,4,7~~Sum,,,7~~Printed on Monday",
        "x, y, demand,~0, 0, 0,~,,,~3, 4, 7e0,",
        "x,y,weight,demand~0,0,0,0~3,4,99,7",
        "| x | y | demand |~|---|---|---|~| 0 | 0 | 0 |~| 3 | 4 | 7 |",
        "Name,Place,,Demand~,x,y,~Depot,0,0,0~A,3,4,7",
        "x,y,demand,pickup~0,0,0,~3,4,7,0",
        "x,y,demand,service,ordered at~0,0,0,,~3,4,7,Express,9:15",
        "name,x,y,demand~Depot,0,0,0~\"Shop, \"\"East\"\"~Gate\",3,4,\uFF17"
      })
  void tablesAsPeopleTypeThemGiveTheSameInstance(String table) {
    assertOneCustomerFiveAway(read(table, OPTIONS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x;y;demand~0;0;0~2,5;1;1.250|1250", "x;y;demand~0;0;0~2,5;1;1,250|1.25",
            "x,y,demand~0,0,0~2.5,1,\"1,250\"|1250", "x,y,demand~0,0,0~2,1,1.250|1.25",
        "x;y;demand~0;0;0~2;1;1.250,5|1250.5", "x,y,demand~0,0,0~2,1,\"1,250.5\"|1250.5",
            "x;y;demand~0;0;0~2;1;1 250,5|1250.5", "x;y;demand~0;0;0~2;1;1'250|1250",
        "x;y;demand~0;0;0~2;1;0,250|0.25", "x,y,demand~0,0,0~2,1,\"1,5\"|1.5",
            "lat;lon;demand~46.08;18.2;0~46.044;18.155;2,5|2.5"
      })
  void theTableSettlesItsDecimalMark(String table, double demand) {
    assertThat(read(table, OPTIONS).demand(1)).isEqualTo(demand);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x;y;demand~0;0;0~2;1;1.250|line 3: the demand \"1.250\" is ambiguous",
        "x,y,demand~0,0,0~2,1,\"1,250\"|is ambiguous",
        "x,y,demand~0,0,0~2,5,1,7|line 3: the row has 4 cells",
        "x,y,demand~0,0,0~~2,,7|line 4: y is empty",
        "x,y,demand~0,0,0~2,1,|the demand is empty",
        "x,y,demand~0,0,0~2,1,5 or so|\"5 or so\", which is not a number",
        "x,y,demand~0,0,0~NaN,1,5|not a number",
        "x,y,demand~0,0,0~1.2.3,1,5|not a number",
        "x,y,demand~1,1,3~0,0,0|the depot is ambiguous",
        "name,x,y,demand~Depot,0,0,4|the depot has a demand",
        "x,y,demand,depot~0,0,0,North~1,1,1,South|should say yes or no",
        "x,y,weight,volume~0,0,0,0|\"weight\" or \"volume\"",
        "x,y,lat,lon,demand~0,0,0,0,0|distances are ambiguous",
        "name,x,y~A,0,0|needs a column for the demand",
        "name,address,demand~A,High Street,0|needs columns for x and y",
        "A,0,0,0~B,1,1,1|no header was found",
        "x,y,demand~|empty below its header",
        "x,y,demand,Ready time~0,0,0,~1,1,1,8:00|time windows",
        "x,y,demand,When~0,0,0,~1,1,1,8:00-9:30|time windows",
        "x,y,demand,von,bis~0,0,0,8am,17:00|time windows",
        "name,x,y,demand~Bakery,0,0,0~Hub Cafe,1,1,|line 3: the depot is ambiguous",
        "x\ty\tdemand~0\t0\t0~2\t1\t1.250|is ambiguous",
        "x,y,demand,service time,route limit~0,0,0,,50~1,1,1,short,|\"short\", which is not a"
            + " number",
        ",,,Time window,~x,y,demand,from,to~0,0,0,9,8|opens at 9 and closes at 8",
        "x,y,demand,capacity~0,0,0,5~1,1,1,9|mixed fleet",
        "lat,lon,demand~118.2,34.1,0|not swapped",
        "id,x,y,demand~1,0,0,0~1,1,1,1|line 3: the id \"1\" is given twice",
        "name,x,y,demand~Depot,0,0,0~Kio|x is empty",
        "name,x,y,demand~Depot,0,0,0~\"A,1,1,1~B,2,2,2|line 3: a quote is not closed",
        "name,x,y,demand~Depot,0,0,0~\"A,1,1,1~B 12\",2,2,2|runs on",
        "name,x,y,demand~Depot,0,0,0~A,1,1,5~Total,2,2,3|the last row is ambiguous",
        "name,x,y,demand~Depot,0,0,0~Mill,1,1,2001|line 3: customer 1 (Mill) demands 2001"
      })
  void whatIsWrongOrAmbiguousIsRefused(String table, String message) {
    Fixtures.assertRefused(table.replace('~', '\n'), OPTIONS).hasMessageContaining(message);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    assertThat(read("x;y;demand~0;0;0~2;1;1.250", OPTIONS.withDecimalMark(',')).demand(1))
        .isEqualTo(1250);
    assertThat(read("x;y;demand~0;0;0~2;1;1.250", OPTIONS.withDecimalMark('.')).demand(1))
        .isEqualTo(1.25);
    assertOneCustomerFiveAway(
        read("x,y,weight,volume~0,0,0,0~3,4,9,7", OPTIONS.withColumn("Volume", "demand")));
    assertOneCustomerFiveAway(
        read("x,y,demand,due date~0,0,0,~3,4,7,May", OPTIONS.withColumn("due date", "ignore")));
    assertOneCustomerFiveAway(
        read("name,x,y,demand~A,3,4,7~Yard,0,0,0", OPTIONS.withDepot("yard")));
    Fixtures.assertRefused("x,y,demand\n0,0,0", OPTIONS.withColumn("kg", "demand"))
        .hasMessageContaining("no column \"kg\"");
  }

  @Test
  void theCapacityIsAskedForUnlessTheTableGivesIt() {
    Fixtures.assertRefused("x,y,demand\n0,0,0", Fixtures.QUIET)
        .hasMessageContaining("Instances.load(file, capacity)");
    assertThat(read("x,y,demand,capacity~0,0,0,9~1,1,1,", Fixtures.QUIET).capacity()).isEqualTo(9);
    Instance instance =
        read(
            "Capacity:,9~# vehicles = 2~x,y,demand,service time~0,0,0,~1,1,1,4",
            Fixtures.QUIET.withRouteLimit(50));
    assertThat(instance.toString())
        .isEqualTo("given: 1 customer, capacity 9, 2 vehicles, route limit 50");
    assertThat(instance.serviceTime(1)).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lat;Lng;Demand~-33,5;-70,755;0",
        "Y (latitude),X (longitude),demand~-33.5,-70.755,0",
        "lat;lon;demand~33.5° S;70°45'18''W;0"
      })
  void latitudeAndLongitudeAreReadAsDegrees(String table) {
    Instance instance = read(table, OPTIONS);
    assertThat(instance.geographic()).isTrue();
    assertThat(instance.positions().get(0).y()).isEqualTo(-33.5);
    assertThat(instance.positions().get(0).x()).isCloseTo(-70.755, within(1e-12));
  }

  @Test
  void namesAndIdsSurviveEachEncodingAndAGuessIsTold() {
    List<String> notes = new ArrayList<>();
    String table = "No,Name,x,y,demand,Phone\n007,Bäckerei,3,4,7,1\nD,Depot,0,0,0,2\n";
    Instance legacy =
        Fixtures.read(
            table.getBytes(Charset.forName("windows-1252")), OPTIONS.withNotes(notes::add));
    assertThat(legacy)
        .isEqualTo(read(table, OPTIONS))
        .isEqualTo(read(Normalizer.normalize(table, Normalizer.Form.NFD), OPTIONS));
    assertThat(legacy.id(1) + legacy.label(1)).isEqualTo("007Bäckerei");
    assertThat(String.join("\n", notes)).contains("read as Windows-1252", "not used: \"Phone\"");
    byte[] cyrillic =
        table.replace("Bäckerei", "Пекарня").getBytes(Charset.forName("windows-1251"));
    assertThat(Fixtures.read(cyrillic, OPTIONS.withEncoding("cp1251")).nodeName(1))
        .hasValue("Пекарня");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lat,lon,demand~46,18,0~0,0,1|line 3 is at latitude 0",
        "x,y,demand~18.2,46.1,0~18.3,46,1~18.1,46,1|look like degrees",
        "name,x,y,demand~Depot,0,0,0~A,1,1,1~Total,,,1|line 4 holds the totals"
      })
  void whatWasAssumedOrLooksOddIsTold(String table, String note) {
    List<String> notes = new ArrayList<>();
    read(table, OPTIONS.withNotes(notes::add));
    assertThat(notes).singleElement().asString().contains(note);
  }

  @Test
  void aTablePastTheLimitIsRefused() throws IOException {
    byte[] workbook = Workbooks.of(Workbooks.sheet("x;y;demand" + "|0;0;0".repeat(102_000)));
    assertThatThrownBy(() -> Fixtures.read(workbook, OPTIONS))
        .hasMessageStartingWith("given: the table goes past the limit");
    assertThat(read("x,y,demand,note~" + "0,0,0,\"123~456\"~".repeat(100_001), OPTIONS).customers())
        .isEqualTo(100_000);
    Fixtures.assertRefused("x,y,demand\n" + "0,0,0\n".repeat(100_002), OPTIONS)
        .hasMessageContaining("100,001 customers are past the limit");
    Fixtures.assertRefused("x,y,demand\n" + "0,0,0\n".repeat(150_000), OPTIONS)
        .hasMessageContaining("limit of 100,000 customers");
  }

  @Test
  void aWorkbookIsReadFromTheSheetThatHoldsCustomers() throws IOException {
    String table =
        Workbooks.sheet(
            "Week 12||;Name;x;y;Demand|;Depot;0;0|;A;3;4;<c><f>3+4</f><v>7</v></c>||;Printed on"
                + " Monday");
    assertOneCustomerFiveAway(
        Fixtures.read(Workbooks.of(Workbooks.sheet("Read me"), table), OPTIONS));
    byte[] twoDays = Workbooks.of(Workbooks.sheet("x;y;demand|0;0;0"), table);
    assertThatThrownBy(() -> Fixtures.read(twoDays, OPTIONS))
        .hasMessageContaining("\"S1\", \"S2\" each hold customers");
    assertOneCustomerFiveAway(Fixtures.read(twoDays, OPTIONS.withSheet("s2")));
  }

  @Test
  void aWorkbooksNumbersAreNeverAmbiguous() throws IOException {
    byte[] workbook = Workbooks.of(Workbooks.sheet("x;y;demand|0;0;0|2,5;1;1.125"));
    assertThat(Fixtures.read(workbook, OPTIONS).demand(1)).isEqualTo(1.125);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<c s=\"1\"><v>1200</v></c>|1903-04-14",
        "<c t=\"e\"><v>#REF!</v></c>|#REF!",
        "<c><f>3+4</f></c>|=3+4",
        "<c t=\"b\"><v>1</v></c>|true"
      })
  void aCellThatIsNoNumberIsRefusedWithItsSheetAndRow(String cell, String shown)
      throws IOException {
    byte[] workbook = Workbooks.of(Workbooks.sheet("x;y;demand|0;0;0||3;4;" + cell));
    assertThatThrownBy(() -> Fixtures.read(workbook, OPTIONS))
        .hasMessageContaining("sheet \"S1\", row 4: the demand is \"" + shown);
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] workbook = Workbooks.padded(129, Workbooks.sheet("x;y;demand|0;0;0"));
    assertThatThrownBy(() -> Fixtures.read(workbook, OPTIONS))
        .hasMessageContaining("unpacks to more than the limit");
  }
}
