/** Every variable's count and probability, from one pass back through the record of a count. */
@NullMarked
package org.branchwise.variables;

import org.jspecify.annotations.NullMarked;
