/** A checker of CPOG proofs, which uses no code of the counters or of the prover. */
@NullMarked
package org.branchwise.check;

import org.jspecify.annotations.NullMarked;
