/** Counting by ps-width. Internal: public only for the pipeline. */
@NullMarked
package org.branchwise.count.sweep;

import org.jspecify.annotations.NullMarked;
