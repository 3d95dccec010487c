package io.itinera.calibrate.gradient;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The operations that lead from some inputs to one result, in order. Threads can share one. */
final class Tape {
  // The kinds of node. Any other is the index of a primitive.
  static final int PRODUCT = -1;
  static final int CONSTANT = -2;
  static final int INPUT = -3;

  /**
   * Each operation's kind and operands. A replay's values are the inputs, the constants, and then
   * those of these.
   */
  private final int[] code;

  private final double[] leaves;
  private final Primitive[] primitives;
  private final int result;

  /** For each input, the first operation that reads it. */
  private final int[] firstUse;

  /** Keeps those of a {@link Recorder}'s nodes that one of them depends on. */
  Tape(int[] nodes, int last, int inputs, List<Primitive> primitives) {
    this.primitives = primitives.toArray(Primitive[]::new);
    BitSet needed = new BitSet();
    needed.set(last);
    for (int node = last; node >= 0; node = needed.previousSetBit(node - 1)) {
      for (int k = 1; k < 4 && nodes[4 * node] >= PRODUCT; k++) {
        needed.set(nodes[4 * node + k]);
      }
    }
    leaves =
        new double
            [inputs + (int) needed.stream().filter(node -> nodes[4 * node] == CONSTANT).count()];
    code = new int[4 * (int) needed.stream().filter(node -> nodes[4 * node] >= PRODUCT).count()];
    firstUse = new int[inputs];
    Arrays.fill(firstUse, code.length / 4);
    int[] places = new int[last + 1];
    int leaf = inputs;
    int operation = 0;
    for (int node = needed.nextSetBit(0); node >= 0; node = needed.nextSetBit(node + 1)) {
      if (nodes[4 * node] == INPUT) {
        places[node] = nodes[4 * node + 1];
      } else if (nodes[4 * node] == CONSTANT) {
        leaves[leaf] = constant(nodes, node);
        places[node] = leaf++;
      } else {
        code[4 * operation] = nodes[4 * node];
        for (int k = 1; k < 4; k++) {
          int operand = places[nodes[4 * node + k]];
          code[4 * operation + k] = operand;
          if (operand < inputs) {
            firstUse[operand] = Math.min(firstUse[operand], operation);
          }
        }
        places[node] = leaves.length + operation++;
      }
    }
    result = places[last];
  }

  static double constant(int[] nodes, int node) {
    return Double.longBitsToDouble(
        (long) nodes[4 * node + 1] << 32 | Integer.toUnsignedLong(nodes[4 * node + 2]));
  }

  /** The values of one thread. */
  final class Replay {
    private final double[] values = Arrays.copyOf(leaves, leaves.length + code.length / 4);
    private final double[] adjoints = new double[values.length];

    /** The operations before this one are up to date. */
    private int done;

    void set(int input, double value) {
      done = values[input] == value ? done : Math.min(done, firstUse[input]);
      values[input] = value;
    }

    double result() {
      double[] v = values;
      for (int i = 4 * done, at = leaves.length + done; i < code.length; i += 4, at++) {
        double a = v[code[i + 1]];
        double b = v[code[i + 2]];
        double c = v[code[i + 3]];
        v[at] = code[i] == PRODUCT ? a * b + c : primitives[code[i]].value(a, b, c);
      }
      done = code.length / 4;
      return v[result];
    }

    /** The derivatives of the result by the first so many inputs. Call after {@link #result}. */
    double[] slopes(int inputs) {
      double[] v = values;
      double[] d = adjoints;
      Arrays.fill(d, 0);
      d[result] = 1;
      for (int i = code.length - 4, at = v.length - 1; i >= 0; i -= 4, at--) {
        double adjoint = d[at];
        int a = code[i + 1];
        int b = code[i + 2];
        int c = code[i + 3];
        if (adjoint == 0) {
          // The branch that an 'if' did not take may be undefined.
          continue;
        }
        if (code[i] == PRODUCT) {
          d[a] += adjoint * v[b];
          d[b] += adjoint * v[a];
          d[c] += adjoint;
          continue;
        }
        for (int k = 0; k < 3; k++) {
          int operand = code[i + 1 + k];
          if (operand < inputs || operand >= leaves.length) {
            d[operand] += adjoint * primitives[code[i]].slope(k, v[a], v[b], v[c], v[at]);
          }
        }
      }
      return Arrays.copyOf(d, inputs);
    }
  }
}
