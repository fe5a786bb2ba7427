/** Runs a sweep on Spark: finds what is missing, computes it, and makes the tables. */
@NullMarked
package org.regretlab.internal.engine;

import org.jspecify.annotations.NullMarked;
