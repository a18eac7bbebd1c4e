/** Few variables whose deletion leaves a formula with disjoint branches, or beta-acyclic. */
@NullMarked
package org.branchwise.backdoor;

import org.jspecify.annotations.NullMarked;
