package convene.solver.team;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import convene.search.Budget;
import convene.search.Budgets;
import convene.solver.team.AllTeams.Choice;
import convene.solver.team.Goal.Grids;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * On a small question the best team is mostly in hand before anything is pruned, which would hide a
 * wrong rule. So here the rules work alone, against a goal that some teams still reach.
 */
class PruningTest {
  private static final int SEEDS = 1000 * Integer.getInteger("convene.seeds", 1);

  private final Budget budget = Budgets.unlimited();

  /** A node at the top of a search, and the teams of interest that it holds. */
  private final class Node {
    final TeamProblem problem;
    final Panel panel;
    final Field field;
    final Rules rules;
    final Dominance dominance;
    final Random random;

    /** Those that keep all limits, whatever the goal. */
    final List<Choice> allowed;

    List<Choice> wanted;

    Node(RandomStaffing question, long seed) {
      random = new Random(seed);
      problem = question.problem(budget);
      var all = new AllTeams(question);
      var seating = new Seating(problem, budget);
      wanted = all.choices;
      List<Team> earlier = List.of();
      if (!wanted.isEmpty() && question.topK > 1) {
        earlier = List.of(seat(seating, wanted.get(random.nextInt(wanted.size()))));
        int first = AllTeams.bits(earlier.get(0).members());
        wanted = wanted.stream().filter(later -> all.mayFollow(first, later.members())).toList();
      }
      allowed = wanted;
      var goal = new Goal(problem, Grids.of(problem, budget), Double.POSITIVE_INFINITY, budget);
      var quotas = new Quotas(problem, earlier, budget.memory(), budget);
      panel = new Panel(problem, goal, quotas, new Company(problem, budget), seating);
      field = new Field(problem, budget.memory(), budget);
      rules = new Rules(panel, field, budget.memory(), budget);
      dominance = new Dominance(panel, field, budget.memory(), budget);
      if (!wanted.isEmpty()) {
        aimAboveAGoodTeam(goal);
      }
    }

    private void aimAboveAGoodTeam(Goal goal) {
      Objective objective = problem.objective();
      List<Choice> ranked =
          wanted.stream().sorted(Comparator.comparingDouble(c -> -c.worth(objective))).toList();
      Team team = seat(panel.seating(), ranked.get(random.nextInt(Math.min(12, ranked.size()))));
      goal.accept(team);
      boolean ties = random.nextBoolean();
      if (ties) {
        goal.turnToTies();
      }
      Objective improved = ties ? objective.tieBreak() : objective;
      wanted =
          wanted.stream()
              .filter(
                  choice ->
                      choice.worth(objective) > objective.worth(team) - 1e-13 * (1 + team.cost()))
              .filter(choice -> choice.worth(improved) > improved.worth(team) + 1e-9)
              .filter(
                  choice ->
                      AllTeams.bits(seat(panel.seating(), choice).members()) == choice.members())
              .toList();
    }

    boolean holds(Choice choice) {
      Team team = seat(panel.seating(), choice);
      Roles roles = problem.roster().roles;
      int seat = 0;
      for (int role = 0; role < roles.count; role++) {
        for (int end = seat + roles.seats[role]; seat < end; seat++) {
          int person = team.seated()[seat];
          int task = roles.tasks[role];
          if (!(field.isMember(person) || field.isUndecided(person))
              || IntStream.range(field.starts[person], field.ends[person])
                  .noneMatch(slot -> roles.tasks[field.roles[slot]] == task)) {
            return false;
          }
        }
      }
      return (AllTeams.bits(field.members.toArray()) & ~choice.members()) == 0;
    }
  }

  @Test
  void rulesBoundsAndFixingLoseNoTeamOfInterestOnTheWayDown() {
    int removed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var question = new RandomStaffing(2_000_000 + seed, 10);
      var node = new Node(question, seed);
      while (!node.wanted.isEmpty() && !node.field.isDecided()) {
        for (Objective measure : Objective.values()) {
          assertThat(node.rules.apply()).as("%s", question).isTrue();
          var pricing = new Pricing(measure, node.panel, node.field, budget.memory(), budget);
          assertThat(pricing.lowerBound(node.random.nextInt(40)))
              .as("%s, bound on %s", question, measure)
              .isGreaterThanOrEqualTo(AllTeams.best(node.wanted, measure) - 1e-12);
          int skills = node.field.skillCount;
          pricing.relaxation.fixByGains();
          removed += skills - node.field.skillCount;
          assertThat(node.wanted).as("%s, %s", question, measure).allMatch(node::holds);
        }
        int person = node.random.nextInt(question.people);
        if (node.field.isUndecided(person)) {
          if (node.random.nextBoolean()) {
            node.field.include(person);
          } else {
            node.field.exclude(person);
          }
          node.wanted = node.wanted.stream().filter(node::holds).toList();
        }
      }
    }
    assertThat(removed).isGreaterThan(SEEDS / 2);
  }

  @Test
  void whoeverIsOutdoneIsOnlyInTeamsOfInterestThatTheRivalCouldBeIn() {
    int outdone = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var question = new RandomStaffing(3_000_000 + seed, 9);
      var node = new Node(question, seed);
      int mark = node.field.mark();
      for (int rival = 0; rival < question.people; rival++) {
        int bit = 1 << rival;
        if (node.field.isUndecided(rival) && isInNoTeamOfInterest(node, bit)) {
          node.dominance.excludeWithOutdone(rival);
          outdone += question.people - 1 - node.field.count;
          // A team in which someone is not needed may go, as the team without them stays.
          for (Choice lost : node.wanted.stream().filter(choice -> !node.holds(choice)).toList()) {
            assertThat(node.wanted)
                .as("%s", question)
                .anyMatch(kept -> (kept.members() & ~lost.members()) == 0 && node.holds(kept));
          }
          node.field.undoTo(mark);
        }
      }
    }
    assertThat(outdone).isGreaterThan(SEEDS);
  }

  @Test
  void forEveryTeamWithSomeoneReplaceableOneAsGoodStays() {
    int replaced = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var question = new RandomStaffing(5_000_000 + seed, 9);
      var node = new Node(question, seed);
      node.dominance.excludeReplaceable();
      replaced += question.people - node.field.count;
      List<Choice> kept = node.allowed.stream().filter(node::holds).toList();
      for (Choice choice : node.allowed) {
        assertThat(kept.stream().anyMatch(other -> isAsGood(other, choice)))
            .as("%s", question)
            .isTrue();
      }
    }
    assertThat(replaced).isGreaterThan(SEEDS / 4);
  }

  @Test
  void theSeatingsPricesGiveItsAccuracyAsTheBound() {
    for (int seed = 0; seed < SEEDS; seed++) {
      TeamProblem asked = new RandomStaffing(4_000_000 + seed, 14).problem(budget);
      var limits =
          new TeamLimits(TeamLimits.NONE, Double.POSITIVE_INFINITY, 1 + seed % 3, TeamLimits.NONE);
      TeamProblem problem = asked.varied(Objective.ACCURACY, limits, new int[0]);
      var goal = new Goal(problem, Grids.of(problem, budget), Double.POSITIVE_INFINITY, budget);
      var quotas = new Quotas(problem, List.of(), budget.memory(), budget);
      var seating = new Seating(problem, budget);
      var panel = new Panel(problem, goal, quotas, new Company(problem, budget), seating);
      var field = new Field(problem, budget.memory(), budget);
      Team team = seating.of(field.people, field.count);
      if (team != null) {
        var pricing = new Pricing(Objective.ACCURACY, panel, field, budget.memory(), budget);
        pricing.startAt(seating.prices);
        assertThat(pricing.lowerBound(0)).isCloseTo(team.accuracy(), offset(1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.2 0.6 1, 0.2",
    "1500 0 4000, 500",
    "0.3333333333333333 0.5, 0.16666666666666666",
    "19.99 5, 0.01",
    "0.1234567891 1, 0",
    "1e100 1, 0",
    "1e-300 1, 0",
    "0 0, 0"
  })
  void aGridIsTheGreatestCommonStep(String values, double step) {
    double[] numbers = Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(Grid.of(numbers, budget).step()).isEqualTo(step);
  }

  private static boolean isAsGood(Choice first, Choice second) {
    return Arrays.stream(Objective.values()).allMatch(m -> first.worth(m) > second.worth(m) - 1e-9);
  }

  private static boolean isInNoTeamOfInterest(Node node, int bit) {
    return node.wanted.stream().allMatch(choice -> (choice.members() & bit) == 0);
  }

  private static Team seat(Seating seating, Choice choice) {
    int[] people = IntStream.range(0, 31).filter(p -> (choice.members() >> p & 1) == 1).toArray();
    return seating.of(people, people.length);
  }
}
