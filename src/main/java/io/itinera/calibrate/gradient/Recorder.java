package io.itinera.calibrate.gradient;

import io.itinera.model.expression.Operator;
import io.itinera.table.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Records arithmetic for a {@link Tape}. A number is the index of the node that makes it. Equal
 * operations share a node, and those on constants are done at once.
 */
final class Recorder {
  static final int ZERO = 0;
  static final int ONE = 1;

  /** Each takes 24 bytes while it is recorded, and then 16, and 16 for each chain under way. */
  private static final int MOST_NODES = 1 << 22;

  /** Each node's kind and three operands. A constant's first two are its bits. */
  private int[] code = new int[4 << 10];

  private int size;

  /** A hash table of nodes, each plus 1, that is at most half full. */
  private int[] table = new int[2 << 10];

  private final List<Primitive> primitives = new ArrayList<>();
  private int inputs;

  Recorder() {
    constant(0);
    constant(1);
  }

  /** A number that is given at each replay. Inputs are numbered in the order of these calls. */
  int input() {
    return node(Tape.INPUT, inputs++, 0, 0);
  }

  int constant(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return node(Tape.CONSTANT, (int) (bits >> 32), (int) bits, 0);
  }

  boolean isConstant(int node) {
    return code[4 * node] == Tape.CONSTANT;
  }

  /** Of a constant. */
  double value(int node) {
    return Tape.constant(code, node);
  }

  int plus(int a, int b) {
    return isBareProduct(a) ? plusProduct(b, a, ONE) : plusProduct(a, b, ONE);
  }

  int minus(int a, int b) {
    return plusProduct(a, b, constant(-1));
  }

  int times(int a, int b) {
    return plusProduct(ZERO, a, b);
  }

  int scaled(double factor, int a) {
    return times(a, constant(factor));
  }

  int over(int a, int b) {
    return isConstant(b)
        ? scaled(1 / value(b), a)
        : a == ZERO ? ZERO : apply(Operator.OVER, a, b, ZERO);
  }

  int atLeast(double least, int a) {
    return apply(Operator.MAX, a, constant(least), ZERO);
  }

  int log(int a) {
    return apply(Operator.LOG, a, ZERO, ZERO);
  }

  /** sum + a b. Sums, differences and products all take this form, so a replay seldom branches. */
  int plusProduct(int sum, int a, int b) {
    if (a == ZERO || b == ZERO) {
      return sum;
    } else if (isConstant(a) && isConstant(b) && isConstant(sum)) {
      return constant(value(a) * value(b) + value(sum));
    } else if (a == ONE && b != ONE) {
      return plusProduct(sum, b, ONE);
    } else if (b == ONE && sum == ZERO) {
      return a;
    }
    return b == ONE && isBareProduct(a)
        ? node(Tape.PRODUCT, code[4 * a + 1], code[4 * a + 2], sum)
        : node(Tape.PRODUCT, a, b, sum);
  }

  private boolean isBareProduct(int node) {
    return code[4 * node] == Tape.PRODUCT && code[4 * node + 3] == ZERO;
  }

  int apply(Operator operator, int a, int b, int c) {
    return switch (operator) {
      case PLUS -> plus(a, b);
      case MINUS -> minus(a, b);
      case TIMES -> times(a, b);
      default -> apply(new Primitive.Arithmetic(operator), a, b, c);
    };
  }

  int apply(Primitive primitive, int a, int b, int c) {
    if (isConstant(a) && isConstant(b) && isConstant(c)) {
      return constant(primitive.value(value(a), value(b), value(c)));
    }
    if (!primitives.contains(primitive)) {
      primitives.add(primitive);
    }
    return node(primitives.indexOf(primitive), a, b, c);
  }

  private int node(int kind, int a, int b, int c) {
    if (4 * size + 4 == code.length) {
      grow();
    }
    code[4 * size] = kind;
    code[4 * size + 1] = a;
    code[4 * size + 2] = b;
    code[4 * size + 3] = c;
    int slot = slotOf(size);
    table[slot] = table[slot] == 0 ? ++size : table[slot];
    return table[slot] - 1;
  }

  /** Where the table has a node that is equal to this one, or else has room for it. */
  private int slotOf(int node) {
    long hash = 0;
    for (int i = 4 * node; i < 4 * node + 4; i++) {
      hash = (hash + code[i]) * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> 33) % table.length;
    while (table[slot] != 0
        && !Arrays.equals(
            code, 4 * node, 4 * node + 4, code, 4 * table[slot] - 4, 4 * table[slot])) {
      slot = (slot + 1) % table.length;
    }
    return slot;
  }

  private void grow() {
    if (size + 1 >= MOST_NODES) {
      throw new NotRecordable("a run of more than " + Numbers.readable(MOST_NODES) + " operations");
    }
    code = Arrays.copyOf(code, 2 * code.length);
    table = new int[2 * table.length];
    for (int node = 0; node < size; node++) {
      table[slotOf(node)] = node + 1;
    }
  }

  Tape finish(int result) {
    return new Tape(code, result, inputs, primitives);
  }
}
