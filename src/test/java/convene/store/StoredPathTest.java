package convene.store;

import convene.testing.Database;
import convene.testing.RoundTrip;
import org.junit.jupiter.api.Test;

class StoredPathTest {
  @Test
  void aPathThatRepeatsRelationshipsReachesADriver() {
    RoundTrip.assertArrivesWhole(Database.empty());
  }
}
