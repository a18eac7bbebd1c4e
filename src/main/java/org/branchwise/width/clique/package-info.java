/** Modular treewidth and clique-width of the incidence graph: bounds, witnesses and checkers. */
@NullMarked
package org.branchwise.width.clique;

import org.jspecify.annotations.NullMarked;
