package tourlab.io.tsplib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tourlab.io.draft.InstanceDraft;
import tourlab.io.draft.ReadOptions;
import tourlab.io.tsplib.TsplibFile.Row;
import tourlab.io.tsplib.TsplibFile.Section;
import tourlab.io.unit.Amount;

/** Reads the prizes, the pickups and the backhauls of a VRPLIB file's customers. */
final class TsplibOrders {
  private TsplibOrders() {}

  static void addTo(InstanceDraft draft, TsplibFile file, List<String> ids, ReadOptions options) {
    Optional<Section> prizes = file.section(TsplibKeywords.PRIZES);
    if (prizes.isPresent()) {
      draft.prizes =
          new NodeRows(file, prizes.get(), 1, List.of())
              .amounts(ids, 0, "prize", null).stream().map(Amount::value).toList();
    }
    Optional<Section> backhauls = file.section(TsplibKeywords.BACKHAULS);
    Optional<Section> pickups = file.section(TsplibKeywords.PICKUPS);
    if (backhauls.isPresent() && pickups.isPresent()) {
      throw pickups
          .get()
          .refuse("there is also a BACKHAUL_SECTION, so it is ambiguous which counts. Keep one.");
    } else if (backhauls.isEmpty() && pickups.isEmpty()) {
      return;
    }
    Section section = backhauls.orElseGet(pickups::get);
    if (listsNodes(section)) {
      moveDemands(draft, section, ids);
    } else {
      draft.pickups =
          new NodeRows(file, section, 1, List.of())
              .amounts(ids, 0, "pickup", file.unit("DEMAND_UNIT"));
    }
    boolean saysBackhauls = TsplibKeywords.baseType(file.text("TYPE")).equals("VRPB");
    draft.backhauls = saysBackhauls || (backhauls.isPresent() && !file.typeIs("tsplib.type_mixed"));
    if (draft.backhauls
        && !saysBackhauls
        && IntStream.range(0, draft.nodes())
            .anyMatch(n -> draft.demands.get(n).value() > 0 && draft.pickups.get(n).value() > 0)) {
      draft.backhauls = false;
      options.note(
          section.location(),
          "some customers have both a demand and a backhaul, so pickups may come in any order.");
    }
  }

  /** Returns whether the section has LKH-3's form, which lists the nodes and gives no amounts. */
  private static boolean listsNodes(Section section) {
    List<Row> rows = section.rows();
    return rows.size() == 1
        ? rows.get(0).words().size() != 2 || rows.get(0).words().contains("-1")
        : !rows.isEmpty() && rows.stream().allMatch(row -> row.words().size() == 1);
  }

  /** Turns the demands of the listed nodes into pickups. */
  private static void moveDemands(InstanceDraft draft, Section section, List<String> ids) {
    List<Amount> demands = new ArrayList<>(draft.demands);
    List<Amount> pickups = new ArrayList<>(Collections.nCopies(draft.nodes(), Amount.ZERO));
    for (Row row : section.rows()) {
      for (String word : row.words().stream().filter(word -> !word.equals("-1")).toList()) {
        int node = ids.indexOf(NodeRows.id(word));
        if (node < 0 || draft.isDepot(node)) {
          throw row.refuse(
              "%s lists %s, which is no customer. Correct it.", section.name(), NodeRows.id(word));
        }
        pickups.set(node, draft.demands.get(node));
        demands.set(node, Amount.ZERO);
      }
    }
    draft.demands = demands;
    draft.pickups = pickups;
  }
}
