/** The Global Benchmark Database's base features and {@code isohash}. */
@NullMarked
package org.branchwise.features;

import org.jspecify.annotations.NullMarked;
