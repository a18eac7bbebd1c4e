/**
 * Writes proofs of counts in CPOG's format. Literals are coded as in {@link
 * org.branchwise.count.sat.Literals}. Internal: public only for the analysis.
 */
@NullMarked
package org.branchwise.proof;

import org.jspecify.annotations.NullMarked;
