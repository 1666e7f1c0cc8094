package convene.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EarlierRowsTest {
  private final Budget budget = Budgets.unlimited();

  @Test
  void theShareHoldsOfEachRowAloneWithinTheTolerance() {
    var rows = new EarlierRows(0.3, budget.memory(), budget);
    rows.add(new int[] {1, 2, 3}, new double[] {0.1, 0.2, 0.7}, 1);
    rows.add(new int[] {4, 5, 6, 7});
    assertThat(rows.admit(new int[] {1, 2, 2, 4, 9})).isTrue();
    assertThat(rows.admit(new int[] {3})).isFalse();
    assertThat(rows.admit(new int[] {4, 5})).isFalse();
  }

  @Test
  void aShareOfZeroAdmitsOnlyWhatWeighsNothing() {
    var rows = new EarlierRows(0, budget.memory(), budget);
    rows.add(new int[] {1, 2}, new double[] {0, 5}, 5);
    assertThat(rows.admit(new int[] {1, 3})).isTrue();
    assertThat(rows.admit(new int[] {2})).isFalse();
  }
}
