package org.branchwise.count.elimination;

import org.branchwise.count.arithmetic.Arithmetic;

/** The arithmetic that only tells whether a set of assignments may have a member. */
final class Possibility implements Arithmetic<Boolean> {
  @Override
  public Boolean zero() {
    return false;
  }

  @Override
  public Boolean one() {
    return true;
  }

  @Override
  public Boolean literal(int literal) {
    return true;
  }

  @Override
  public Boolean either(int variable) {
    return true;
  }

  @Override
  public Boolean add(Boolean left, Boolean right) {
    return left || right;
  }

  @Override
  public Boolean subtract(Boolean left, Boolean right) {
    return left;
  }

  @Override
  public Boolean multiply(Boolean left, Boolean right) {
    return left && right;
  }

  @Override
  public boolean isZero(Boolean value) {
    return !value;
  }

  @Override
  public long bytes(Boolean value) {
    return 0;
  }
}
