package org.branchwise.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.branchwise.formula.Budget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VariableSetsTest {
  @ParameterizedTest
  @ValueSource(ints = {70, 300, 5000, Integer.MAX_VALUE})
  void aUnionIsTheOneTreeOfItsMembers(int bound) {
    Budget budget = Budget.unlimited();
    VariableSets sets = new VariableSets(new Memory(budget), budget);
    Random random = new Random(bound);
    List<Set<Integer>> members = new ArrayList<>();
    List<Integer> trees = new ArrayList<>();
    for (int step = 0; step < 700; step++) {
      Set<Integer> set = new HashSet<>();
      int tree;
      if (step % 3 == 0) {
        int[] numbers = random.ints(random.nextInt(6), 0, bound).toArray();
        for (int number : numbers) {
          set.add(number);
        }
        tree = sets.of(numbers, numbers.length);
      } else {
        int one = random.nextInt(step);
        int other = random.nextInt(step);
        set.addAll(members.get(one));
        set.addAll(members.get(other));
        tree = sets.union(trees.get(one), trees.get(other));
      }
      assertEquals(set.size(), sets.size(tree));
      assertEquals(sets.of(set.stream().mapToInt(number -> number).toArray(), set.size()), tree);
      members.add(set);
      trees.add(tree);
    }
  }
}
