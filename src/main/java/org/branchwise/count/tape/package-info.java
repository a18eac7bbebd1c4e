/** The record of a count's sums and products, which any counter writes as it would numbers. */
@NullMarked
package org.branchwise.count.tape;

import org.jspecify.annotations.NullMarked;
