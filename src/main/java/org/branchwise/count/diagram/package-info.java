/** Projected counting with binary decision diagrams in place of tables. */
@NullMarked
package org.branchwise.count.diagram;

import org.jspecify.annotations.NullMarked;
