/** Writes a count's decisions as a circuit that other tools read. */
@NullMarked
package org.branchwise.circuit;

import org.jspecify.annotations.NullMarked;
