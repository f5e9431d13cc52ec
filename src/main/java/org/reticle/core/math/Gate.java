package org.reticle.core.math;

/** A logical function of two bits. */
public enum Gate {
  AND(0, 0, 1),
  NAND(1, 0, 1),
  OR(0, 1, 1),
  NOR(1, 1, 1),
  XOR(0, 1, 0),
  XNOR(1, 1, 0);

  // The terms of its algebraic normal form, as masks: one loop without a branch serves every gate.
  private final int constant;
  private final int sum;
  private final int product;

  Gate(int constant, int sum, int product) {
    this.constant = -constant;
    this.sum = -sum;
    this.product = -product;
  }

  /** The function of each pair of bits. */
  int apply(int a, int b) {
    return constant ^ (sum & (a ^ b)) ^ (product & a & b);
  }
}
