/** Runs sweeps on the caller's Spark session, and reads their tables. It works with Spark 3.5 and 4. */
@NullMarked
package org.regretlab.spark;

import org.jspecify.annotations.NullMarked;
