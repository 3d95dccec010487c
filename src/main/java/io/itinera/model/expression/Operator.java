package io.itinera.model.expression;

/** The operators and functions of expressions. StrictMath gives the same bits on every machine. */
public enum Operator {
  PLUS,
  MINUS,
  TIMES,
  OVER,
  POWER,
  BELOW,
  AT_MOST,
  ABOVE,
  AT_LEAST,
  // From here on, each is a function that is written by its name.
  MIN,
  MAX,
  IF,
  EXP,
  LOG,
  SQRT,
  ABS,
  FLOOR,
  ROUND,
  SIN,
  COS,
  LOGISTIC,
  LOGIT;

  public int operands() {
    return switch (this) {
      case EXP, LOG, SQRT, ABS, FLOOR, ROUND, SIN, COS, LOGISTIC, LOGIT -> 1;
      case IF -> 3;
      default -> 2;
    };
  }

  /** Operands that it does not have are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case OVER -> a / b;
      case POWER -> StrictMath.pow(a, b);
      case BELOW -> indicator(b - a, a < b);
      case AT_MOST -> indicator(b - a, a <= b);
      case ABOVE -> indicator(b - a, a > b);
      case AT_LEAST -> indicator(b - a, a >= b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case IF -> Double.isNaN(a) ? a : a != 0 ? b : c;
      case EXP -> StrictMath.exp(a);
      case LOG -> StrictMath.log(a);
      case SQRT -> StrictMath.sqrt(a);
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case ROUND -> Math.floor(a + 0.5);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case LOGISTIC -> 1 / (1 + StrictMath.exp(-a));
      case LOGIT -> StrictMath.log(a / (1 - a));
    };
  }

  /** The derivative by the operand at an index, given the value. A jump has none. */
  public double slope(int operand, double a, double b, double value) {
    boolean first = operand == 0;
    return switch (this) {
      case PLUS -> 1;
      case MINUS -> first ? 1 : -1;
      case TIMES -> first ? b : a;
      case OVER -> (first ? 1 : -value) / b;
      case POWER -> a == 0 ? 0 : value * (first ? b / a : StrictMath.log(a));
      case BELOW, AT_MOST, ABOVE, AT_LEAST, FLOOR, ROUND -> 0;
      case MIN, MAX -> first == (value == a) ? 1 : 0;
      case IF -> operand == (a != 0 ? 1 : 2) ? 1 : 0;
      case EXP -> value;
      case LOG -> 1 / a;
      case SQRT -> a == 0 ? 0 : 0.5 / value;
      case ABS -> Math.signum(a);
      case SIN -> StrictMath.cos(a);
      case COS -> -StrictMath.sin(a);
      case LOGISTIC -> value * (1 - value);
      case LOGIT -> 1 / (a * (1 - a));
    };
  }

  /** Keeps NaN, so that a comparison cannot hide an undefined value. */
  private static double indicator(double difference, boolean holds) {
    return Double.isNaN(difference) ? Double.NaN : holds ? 1 : 0;
  }
}
