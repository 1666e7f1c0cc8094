package convene.procedure.siot;

import convene.call.Call;
import convene.graph.Routes;
import convene.store.Links;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.neo4j.graphdb.Path;

/** A shortest route between each two members, re-checked, and the most hops that one has. */
record PairRoutes(List<Path> paths, int diameter) {
  static PairRoutes among(int[] members, Routes routes, Links links) {
    var paths = new ArrayList<Path>();
    int diameter = 0;
    for (int first = 0; first < members.length; first++) {
      for (int second = first + 1; second < members.length; second++) {
        int[] route = routes.between(members[first], members[second]);
        Call.recheck(route.length > 0, "every two members have a route");
        Optional.ofNullable(links.show(route).path()).ifPresent(paths::add);
        diameter = Math.max(diameter, route.length - 1);
      }
    }
    return new PairRoutes(paths, diameter);
  }
}
