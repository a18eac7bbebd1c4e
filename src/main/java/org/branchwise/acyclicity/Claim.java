package org.branchwise.acyclicity;

/**
 * A statement about two edges in a tree that is supposed to exist, or its denial. {@link
 * ContradictionChecker} says what it means for each class.
 */
public record Claim(int one, int other, boolean affirmed) {}
