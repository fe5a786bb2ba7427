/**
 * Intervals, paired tests and exponent fits, on arrays with an entry a seed. In them +Infinity is a run that diverged and
 * NaN is one with no value; a result that is undefined is NaN too.
 */
@NullMarked
package org.regretlab.internal.stats;

import org.jspecify.annotations.NullMarked;
