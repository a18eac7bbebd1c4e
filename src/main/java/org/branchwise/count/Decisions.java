package org.branchwise.count;

import org.branchwise.count.tape.Tape;
import org.branchwise.formula.Formula;

/**
 * A count by decisions alone.
 *
 * @param tape without differences; in each sum, one operand has a literal as its first factor, at
 *     any depth of products, and the other its negation
 * @param simplified the clauses that were counted, with the forced and the equivalent literals, in
 *     the file's numbers; they have the file's models, and no variable twice in a clause
 */
public record Decisions(Tape tape, Formula simplified) {}
