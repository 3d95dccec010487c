package io.itinera.experiment.optimise;

import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** One thing that a policy settles. It maps a part of the unit cube to values of some inputs. */
public sealed interface Decision {
  /** The parameters or paths that it sets. */
  List<String> inputs();

  int dimensions();

  /** One for each input, as a scenario file would have it. */
  List<String> values(double[] shares);

  /** How many different settings it has. */
  double size();

  /**
   * One input's value, from a list or from the steps of a range.
   *
   * @param ordered whether neighbours in the list are alike, as numbers and dates in order are
   */
  record Levels(String name, List<String> levels, boolean ordered) implements Decision {
    @Override
    public List<String> inputs() {
      return List.of(name);
    }

    @Override
    public int dimensions() {
      return 1;
    }

    @Override
    public List<String> values(double[] shares) {
      return List.of(levels.get(level(shares[0])));
    }

    @Override
    public double size() {
      return levels.size();
    }

    int level(double share) {
      return Math.min(levels.size() - 1, (int) (share * levels.size()));
    }
  }

  /** A total that is shared out among some inputs in whole {@code units} of it. */
  record Split(List<String> inputs, double total, int units) implements Decision {
    @Override
    public int dimensions() {
      return inputs.size() - 1;
    }

    /** Breaks a stick, in such a way that even shares of the cube are even over the splits. */
    @Override
    public List<String> values(double[] shares) {
      List<String> values = new ArrayList<>();
      long left = units;
      for (int input = 0; input < inputs.size(); input++) {
        long part =
            input == dimensions()
                ? left
                : Math.min(
                    left,
                    (long)
                        ((double) (left + 1)
                            * (1
                                - StrictMath.pow(
                                    1 - shares[input], 1.0 / (dimensions() - input)))));
        values.add(Numbers.significant(total * (double) part / units, 10));
        left -= part;
      }
      return values;
    }

    @Override
    public double size() {
      return CombinatoricsUtils.binomialCoefficientDouble(units + dimensions(), dimensions());
    }
  }
}
