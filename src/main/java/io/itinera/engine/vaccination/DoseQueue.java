package io.itinera.engine.vaccination;

import io.itinera.model.people.Strata;
import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Some strata's people in a ring. Steps of the golden ratio spread any number of doses evenly. */
final class DoseQueue {
  final int[] members;
  final int people;
  private final int stride;
  private final Strata strata;
  private final int[] starts;

  DoseQueue(Strata strata, int[] members) {
    this.strata = strata;
    this.members = members;
    starts = new int[members.length + 1];
    for (int i = 0; i < members.length; i++) {
      starts[i + 1] = starts[i] + strata.population(members[i]);
    }
    people = starts[members.length];
    int step = (int) (people * (Math.sqrt(5) - 1) / 2);
    while (ArithmeticUtils.gcd(step, people) != 1) {
      step++;
    }
    stride = step;
  }

  int after(int position) {
    return (int) (((long) position + stride) % people);
  }

  int personAt(int position) {
    int found = Arrays.binarySearch(starts, position);
    int index = found >= 0 ? found : -found - 2;
    return strata.firstPerson(members[index]) + position - starts[index];
  }
}
